// The list of runs, each to open, to draw over the curve or to download, and the search in it.

import { byId, element, fill, option, seriesColour, span } from "./dom.js";
import { fileLinks } from "./findings.js";
import { celsius, duration, isUsable, kindOf, moment, plusMinus, verdict } from "./format.js";
import { load, runFile } from "./link.js";
import { savedRun, shownRun, store } from "./store.js";

const PAGE = 8;
const MOST_OVERLAYS = 7; // One for each colour but the live curve's.
const TYPING_MS = 200;

let count = PAGE;
let listed = [];
let listings = 0;
let typing;
let redraw;

const loadRun = async (id) => savedRun(id, await load(runFile(id, "traces.json")));
const isOverlaid = (id) => store.overlays.some((overlay) => overlay.id === id);

async function attempt(work) {
  try {
    await work();
    fill("runs-note", listed.length > 0 ? "" : "No run matches.");
  } catch (error) {
    byId("runs-part").hidden = false;
    fill("runs-note", span("bad", error.message));
  }
  redraw();
}

/** Shows a saved run in place of the live one. */
export async function openRun(id) {
  store.opened = await loadRun(id);
  byId("viewing").hidden = false;
  byId("back").focus();
  window.scrollTo(0, 0);
  await refreshRuns();
}

async function toggleOverlay(id, button) {
  const others = () => store.overlays.filter((overlay) => overlay.id !== id);
  if (isOverlaid(id)) {
    store.overlays = others();
  } else {
    const { findings } = await loadRun(id);
    if (!findings.curve) throw new Error(`${id} gives no curve with its settings as they are.`);
    const colours = Array.from({ length: MOST_OVERLAYS }, (_, k) => seriesColour(k + 1));
    const colour = colours.find((one) => others().every((overlay) => overlay.colour !== one));
    if (!colour)
      throw new Error(`At most ${MOST_OVERLAYS} runs can be overlaid. Take one off first.`);
    store.overlays = [...others(), { id, colour, findings }];
    if (!shownRun().id) await openRun(id); // Or there would be no curve to lay it over.
  }
  button.setAttribute("aria-pressed", isOverlaid(id));
}

async function fitTogether() {
  const [first, ...others] = store.overlays.map(({ id }) => id).sort();
  fill("runs-note", "Fitting…");
  const result = await load(runFile(first, "analysis"), { with: others });
  await openRun(result.run);
}

function outline(summary) {
  if (summary.problem) return [span("bad", summary.problem)];
  if (!summary.verdict)
    return [summary.run === store.state?.run ? "Under way" : "Cut short: open it for its result"];
  if (summary.edited) return [span("caution", "Its settings were edited: open it for their result")];
  const { words, tone } = verdict(summary);
  const parts = [""];
  if (isUsable(summary)) {
    parts.push(
      `${plusMinus(summary.lambda_mid_w_mk, summary.u95_mid_w_mk)} W/(m·K) at ${celsius(summary.t_mid_c)} °C`,
    );
  }
  if (summary.ended && !summary.kind) {
    const how = summary.ended === "tripped" ? "" : `${summary.ended} `;
    parts.push(`${how}after ${duration(summary.duration_s ?? 0)}`);
  }
  if (summary.simulated) parts.push("simulated");
  return [span(tone, words), parts.join(" · ")];
}

function title(summary) {
  const when = summary.specimen && summary.ts && moment(summary.ts);
  const facts = [kindOf(summary), when, summary.operator].filter(Boolean);
  return [element("b", {}, summary.specimen ?? summary.run), ["", ...facts].join(" · ")];
}

function line(summary) {
  const id = summary.run;
  const button = (text, action) => {
    const made = element("button", { type: "button", ariaLabel: `${text}: ${id}` }, text);
    made.addEventListener("click", () => attempt(() => action(made)));
    return made;
  };
  const buttons = summary.problem ? [] : [button("Open", () => openRun(id))];
  if (isUsable(summary)) {
    buttons.push(button("Overlay", (pressed) => toggleOverlay(id, pressed)));
    buttons[1].setAttribute("aria-pressed", isOverlaid(id));
  }
  return element(
    "li",
    {},
    element(
      "div",
      {},
      element("p", {}, ...title(summary)),
      element("p", { className: "quiet" }, ...outline(summary)),
    ),
    element("div", { className: "links" }, ...buttons, ...fileLinks(id)),
  );
}

export function refreshRuns() {
  return attempt(async () => {
    const mine = ++listings;
    const sought = byId("search").value;
    const query = new URLSearchParams({ count, search: sought });
    const { total, runs } = await load(`api/runs?${query}`);
    if (mine !== listings) return;
    listed = runs;
    fill("runs", ...runs.map(line));
    byId("runs-part").hidden = total === 0 && sought === "";
    byId("more").hidden = total <= runs.length;
  });
}

/** Swaps the model of the moment, which a live run draws, for what its folder holds. */
export async function settleLiveRun() {
  const run = store.live;
  if (!run.findings?.ended || run.final) return;
  const saved = await loadRun(run.id).catch(() => null);
  if (saved) Object.assign(run, saved, { coefficients: run.findings.kind ? [] : run.coefficients });
  redraw();
}

export function drawViewing() {
  byId("viewing").hidden = !store.opened;
  const { id, findings } = store.opened ?? {};
  fill("viewing-text", id ? `Showing the saved run ${findings.specimen ?? id}` : "");
  byId("together").hidden = store.overlays.length < 2;
  const { parts = [], readings } = shownRun();
  byId("part").hidden = parts.length < 2;
  fill("part", ...parts.map((_, k) => option(k, `Run ${k + 1} of ${parts.length}`)));
  byId("part").value = parts.findIndex((part) => part.readings === readings);
}

export function watchRuns(onChange) {
  redraw = onChange;
  byId("more").addEventListener("click", () => {
    count = Math.min(9999, 3 * count);
    refreshRuns();
  });
  byId("search").addEventListener("input", () => {
    count = PAGE;
    clearTimeout(typing);
    typing = setTimeout(refreshRuns, TYPING_MS);
  });
  byId("together").addEventListener("click", () => attempt(fitTogether));
  byId("part").addEventListener("input", () => {
    Object.assign(shownRun(), shownRun().parts[byId("part").value]);
    redraw();
  });
  byId("back").addEventListener("click", () => {
    store.opened = null;
    redraw();
  });
}
