// Joins the rig's events to the panels.

import { drawAgain, watchAgain } from "./again.js";
import { drawBar } from "./bar.js";
import { drawConvergence } from "./convergence.js";
import { drawCurve } from "./curve.js";
import { banner, byId } from "./dom.js";
import { drawFault } from "./fault.js";
import { drawFindings } from "./findings.js";
import { drawHealth } from "./health.js";
import { follow } from "./link.js";
import { drawNow } from "./now.js";
import { drawViewing, openRun, refreshRuns, settleLiveRun, watchRuns } from "./runs.js";
import { apply, shownRun, store } from "./store.js";
import { drawTraces } from "./traces.js";

/** Long enough to hear that LambdaRig is ending, before asking it for files. */
const FETCH_DELAY_MS = 400;

let frame = 0;
let plotsChanged = true;
let fetchTimer;

function hint() {
  const { info, state } = store;
  if (state?.phase !== "idle" || state.fault || !info.takes_starts) return "";
  return info.takes_forms
    ? "Ready. Mount a specimen, then press New run."
    : "Ready. Press Start to begin a run.";
}

function drawRun() {
  const run = shownRun();
  drawViewing();
  byId("run-head").hidden = !run.id;
  document.querySelectorAll(".of-run").forEach((panel) => (panel.hidden = !run.id));
  banner("hint", run.id ? "" : hint());
  const windowing = drawAgain(run);
  drawConvergence(run);
  byId("figures").hidden ||= !run.id;
  if (!run.id) return;
  drawFindings(run);
  drawCurve(run, store.overlays);
  drawTraces(run, windowing);
}

function draw() {
  frame = 0;
  if (!store.info) return;
  drawFault();
  drawHealth(store);
  drawNow();
  if (plotsChanged) drawRun();
  plotsChanged = false;
}

function redraw(withPlots = true) {
  plotsChanged ||= withPlots;
  frame ||= requestAnimationFrame(draw);
}

function fetchSoon() {
  clearTimeout(fetchTimer);
  fetchTimer = setTimeout(
    () => store.link === "open" && refreshRuns().then(settleLiveRun),
    FETCH_DELAY_MS,
  );
}

watchRuns(redraw);
watchAgain(redraw, openRun);
follow((name, data) => {
  if (name === "lost" && data.status === 401) return location.reload(); // To the sign-in form.
  apply(name, data);
  if (name === "begin" || name === "result" || data.kind === "recovered") fetchSoon();
  drawBar(); // At once: a hidden tab draws no frames, and its title shows the heater.
  redraw(name !== "health" && name !== "idle");
});
