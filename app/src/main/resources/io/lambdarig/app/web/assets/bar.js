// The bar that stays in view: the heater's state, Start, Stop and the banners.

import { banner, byId, fill } from "./dom.js";
import { duration, fixed, roughly } from "./format.js";
import { command } from "./link.js";
import { closeOrder, openOrder } from "./order.js";
import { readingsNow } from "./now.js";
import { isSampling, store } from "./store.js";

const REFUSAL_MS = 12000;

const PHASES = {
  idle: "Idle",
  starting: "Checking instruments",
  heating: "Measuring",
  cooling: "Measuring",
  finishing: "Working out the result",
  settling: "Resting",
  tripped: "Tripped",
};

let refusalTimer;

/** Why Start would be refused, or nothing. */
function objection() {
  if (store.link !== "open" || !store.state) return "There is no connection to the rig.";
  if (store.state.phase === "tripped")
    return `The rig has tripped. Mend the fault, then ${store.info.takes_forms ? "reset it" : "start LambdaRig again"}.`;
  if (store.state.phase !== "idle") return "A run is under way.";
  if (store.state.fault) return `The rig is not ready. ${store.state.fault}`;
  return store.info.takes_starts
    ? ""
    : "The rig is not waiting for a start. Use `lambdarig run RIG --wait`.";
}

export function refuse(text) {
  clearTimeout(refusalTimer);
  banner("refusal", text);
  refusalTimer = setTimeout(() => banner("refusal", ""), REFUSAL_MS);
}

async function start(token) {
  refuse(
    await command({ command: "start", token }).catch(() => "Start got no answer. Look at the rig."),
  );
}

byId("start").addEventListener("click", () => {
  if (objection()) return refuse(objection());
  if (store.info.takes_forms) return openOrder().catch((error) => refuse(error.message));
  // The token is that of the state which the user saw, so a stop meanwhile cancels the start.
  const token = store.state.start_token;
  if (!store.info.real_heater) return start(token);
  const dialog = byId("confirm");
  dialog.returnValue = "";
  dialog.onclose = () => dialog.returnValue === "start" && start(token);
  dialog.showModal();
});

byId("stop").addEventListener("click", async () => {
  const problem = await command({ command: "stop" }).catch(() => "The rig does not answer.");
  refuse(
    problem &&
      `Stop did not get through. ${problem} If the heater is on, switch it off at the rig.`,
  );
});

/** A real run's readings are overdue after this many periods, and as many seconds. */
const OVERDUE = 3;

function silenceText() {
  const { info, health } = store;
  const patience = OVERDUE * Math.max(1, info.sample_period_s ?? 0);
  return isSampling() && info.real_heater && health?.sample_age_s > patience
    ? `No sample for ${duration(health.sample_age_s)}: an instrument is not answering. Look at the heater.`
    : "";
}

function linkText() {
  if (store.link === "closed") return "LambdaRig has ended. This is the last that it sent.";
  if (store.link !== "lost") return "";
  return `Connection lost: this page is out of date, and the heater may be on. ${store.linkProblem}Trying again…`;
}

function heater({ link, state, info, health }) {
  if (link === "lost" || !state) return ["unknown", "Heater unknown"];
  // A trip may be the heater's own failure to switch off, and its text says which.
  if (state.phase === "tripped" && info.real_heater && !info.takes_forms)
    return ["unknown", "Check the heater"];
  if (state.phase === "tripped") // Under serve it is looked at again, which ends the doubt.
    return state.heater_on && (health?.reset_objection || !health)
      ? ["unknown", "Check the heater"]
      : ["off", "Heater off"];
  return state.heater_on ? ["on", "Heater on"] : ["off", "Heater off"];
}

/** How far a series has come, and the time that it has left. */
function seriesText(runLeft) {
  const { repeat, repeats, later_s } = store.health?.series ?? {};
  if (!(repeats > 1) || store.link !== "open" || ["idle", "tripped"].includes(store.state.phase))
    return "";
  const left = later_s + (isSampling() ? runLeft : 0);
  const over = repeat < repeats ? " done: the heater will come on again" : " done";
  const done = isSampling() || store.state.phase === "starting" ? "" : over;
  return `Run ${repeat} of ${repeats}${done}${left > 0 ? ` · about ${roughly(left)} left` : ""}`;
}

export function drawBar() {
  const { link, info, state, health, live } = store;
  const [heaterClass, heaterText] = heater(store);
  byId("heater").className = `heater ${heaterClass}`;
  fill("heater", heaterText);
  byId("link").classList.toggle("alarm", link === "lost");
  banner("link", linkText());
  document.body.classList.toggle("stale", link === "lost");
  byId("start").setAttribute("aria-disabled", Boolean(objection()));
  byId("start").title = objection();
  if (objection()) {
    // They would stand between the user and Stop.
    byId("confirm").close();
    closeOrder();
  }
  document.title = `${heaterText} · ${info?.rig ?? "LambdaRig"}`;
  if (!info || !state) return;

  fill("rig", info.rig);
  const unreal = info.takes_forms ? "Simulated bench" : "No real heater";
  fill("kind", info.real_heater ? "LambdaRig" : unreal);
  fill("start", info.takes_forms ? "New run" : "Start");
  fill("version", `LambdaRig ${info.version}`);
  const notReady = state.phase === "idle" && state.fault;
  fill("phase", link === "lost" ? "" : notReady ? "Not ready" : PHASES[state.phase]);
  byId("phase").className = state.fault ? "bad" : "";
  const hottest = Math.max(...readingsNow().map((one) => one.celsius ?? -Infinity));
  fill("hottest", hottest > -Infinity ? `${fixed(hottest, 1)} °C` : "");
  const elapsed = isSampling() ? (health?.t_s ?? NaN) - live.readings[0]?.[0] : NaN;
  const total = live.duration_s ? ` of ${duration(live.duration_s)}` : "";
  fill("clock", elapsed >= 0 ? duration(elapsed) + total : "");
  byId("progress").style.width = `${100 * Math.min(1, elapsed / live.duration_s || 0)}%`;
  banner("silence", silenceText());
  banner("series", seriesText(live.duration_s - (elapsed || 0)));
}
