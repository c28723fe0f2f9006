// Joins the rig's events to the panels.

import { drawBar } from "./bar.js";
import { drawConvergence } from "./convergence.js";
import { drawCurve } from "./curve.js";
import { drawFindings } from "./findings.js";
import { drawHealth } from "./health.js";
import { follow } from "./link.js";
import { drawViewing, refreshRuns, settleLiveRun, watchRuns } from "./runs.js";
import { apply, shownRun, store } from "./store.js";
import { drawTraces } from "./traces.js";

/** Long enough to hear that LambdaRig is ending, before asking it for files. */
const FETCH_DELAY_MS = 400;

let frame = 0;
let plotsChanged = true;
let fetchTimer;

function draw() {
  frame = 0;
  if (!store.info) return;
  drawHealth(store);
  if (!plotsChanged) return;
  plotsChanged = false;
  const run = shownRun();
  drawViewing();
  drawFindings(run, store.link === "open", store.info.takes_starts);
  drawCurve(run, store.overlays);
  drawTraces(run);
  drawConvergence(run, run !== store.live);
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
follow((name, data) => {
  if (name === "lost" && data.status === 401) return location.reload(); // To the sign-in form.
  apply(name, data);
  if (name === "begin" || name === "result") fetchSoon();
  drawBar(); // At once: a hidden tab draws no frames, and its title shows the heater.
  redraw(name !== "health");
});
