// The list of runs, each to open, to draw over the curve or to download.

import { byId, element, fill, seriesColour, span } from "./dom.js";
import { fileLinks } from "./findings.js";
import { celsius, duration, isUsable, plusMinus, verdict } from "./format.js";
import { load, runFile } from "./link.js";
import { emptyRun, store } from "./store.js";

const PAGE = 8;
const MOST_OVERLAYS = 7; // One for each colour but the live curve's.

let count = PAGE;
let listed = [];
let redraw;

async function attempt(work) {
  try {
    await work();
    fill("runs-note", listed.length > 0 ? "" : "None yet.");
  } catch (error) {
    fill("runs-note", span("bad", error.message));
  }
  redraw();
}

async function open(summary) {
  const id = summary.run;
  fill("runs-note", `Opening ${id}…`);
  const traces = await load(runFile(id, "traces.json"));
  const findings = summary.verdict ? await load(runFile(id, "result.json")) : null;
  store.opened = { ...emptyRun(id), ...traces, findings, final: true };
  byId("viewing").hidden = false;
  byId("back").focus();
  window.scrollTo(0, 0);
}

async function toggleOverlay(id, button) {
  const others = () => store.overlays.filter((overlay) => overlay.id !== id);
  if (others().length < store.overlays.length) {
    store.overlays = others();
  } else {
    const findings = await load(runFile(id, "result.json"));
    const colours = Array.from({ length: MOST_OVERLAYS }, (_, k) => seriesColour(k + 1));
    const colour = colours.find((one) => others().every((overlay) => overlay.colour !== one));
    if (!colour)
      throw new Error(`At most ${MOST_OVERLAYS} runs can be overlaid. Take one off first.`);
    store.overlays = [...others(), { id, colour, findings }];
  }
  button.setAttribute(
    "aria-pressed",
    store.overlays.some((overlay) => overlay.id === id),
  );
}

function outline(summary) {
  if (summary.problem) return [span("bad", summary.problem)];
  if (!summary.verdict) return [summary.run === store.state?.run ? "Under way" : "No result"];
  const { words, tone } = verdict(summary.verdict);
  const parts = [""];
  if (isUsable(summary)) {
    parts.push(
      `${plusMinus(summary.lambda_mid_w_mk, summary.u95_mid_w_mk)} W/(m·K) at ${celsius(summary.t_mid_c)} °C`,
    );
  }
  if (summary.ended) parts.push(`${summary.ended} after ${duration(summary.duration_s ?? 0)}`);
  return [span(tone, words), parts.join(" · ")];
}

function line(summary) {
  const id = summary.run;
  const button = (text, action) => {
    const made = element("button", { type: "button", ariaLabel: `${text}: ${id}` }, text);
    made.addEventListener("click", () => attempt(() => action(made)));
    return made;
  };
  const buttons = summary.problem ? [] : [button("Open", () => open(summary))];
  if (isUsable(summary)) {
    buttons.push(button("Overlay", (pressed) => toggleOverlay(id, pressed)));
    buttons[1].setAttribute(
      "aria-pressed",
      store.overlays.some((overlay) => overlay.id === id),
    );
  }
  return element(
    "li",
    {},
    element(
      "div",
      {},
      element("p", {}, id),
      element("p", { className: "quiet" }, ...outline(summary)),
    ),
    element("div", { className: "links" }, ...buttons, ...fileLinks(id, summary)),
  );
}

export function refreshRuns() {
  return attempt(async () => {
    const { total, runs } = await load(`api/runs?count=${count}`);
    listed = runs;
    fill("runs", ...runs.map(line));
    byId("more").hidden = total <= runs.length;
  });
}

/** Swaps the model of the moment, which a live run draws, for the one that its result gives. */
export async function settleLiveRun() {
  const run = store.live;
  if (!run.findings?.ended || run.final) return;
  const traces = await load(runFile(run.id, "traces.json")).catch(() => null);
  if (traces) Object.assign(run, { model: traces.model, final: true });
  redraw();
}

export function drawViewing() {
  byId("viewing").hidden = !store.opened;
  fill("viewing-text", store.opened ? `Showing the saved run ${store.opened.id}` : "");
}

export function watchRuns(onChange) {
  redraw = onChange;
  byId("more").addEventListener("click", () => {
    count = Math.min(9999, 3 * count);
    refreshRuns();
  });
  byId("back").addEventListener("click", () => {
    store.opened = null;
    redraw();
  });
}
