// Re-analysis of the run on show: its form, and the window that is dragged on the temperatures.

import { byId, fill, span } from "./dom.js";
import { load, runFile } from "./link.js";
import { shownRun, store } from "./store.js";

const form = byId("again");
const fields = form.elements;

let filledFor;
let windowTouched = false;
let working = false;
let hooks;

const isOffered = (run) => Boolean(run.settings && run.findings?.ended && store.link === "open");

/** The window in the form, with the run's own ends for those left out. */
function windowOf(run) {
  if (fields.from_s.value === "" && fields.to_s.value === "") return undefined;
  const end = (field, row) => (field.value === "" ? row[0] : Number(field.value));
  return [end(fields.from_s, run.readings[0]), end(fields.to_s, run.readings.at(-1))];
}

function setWindow([from = "", to = ""]) {
  [fields.from_s.value, fields.to_s.value] = [from, to];
}

function touch(ends) {
  setWindow(ends);
  windowTouched = true;
  hooks.redraw();
}

/** To about a thousandth of the run, which is as finely as anyone drags. */
function dragged(ends) {
  const { readings } = shownRun();
  const places = Math.max(0, 3 - Math.ceil(Math.log10(readings.at(-1)[0] - readings[0][0])));
  touch(ends.map((seconds) => Number(seconds.toFixed(places))));
}

/** Draws the form, and returns what the temperatures' plot needs for the window. */
export function drawAgain(run) {
  byId("again-part").hidden = !isOffered(run);
  if (!isOffered(run)) return {};
  if (filledFor !== run.settings) {
    filledFor = run.settings;
    fields.specimen.value = run.findings.specimen ?? "";
    fields.conductivity.value = run.settings.conductivity;
    fields.thickness_mm.value = Number((1000 * run.settings.thickness_m).toPrecision(12));
    fields.thickness_mm.previousSibling.textContent = `${run.settings.thickness_label} (mm) `;
    setWindow(run.settings.window_s ?? []);
    windowTouched = false;
    const kept = "Its several windows are kept, unless you choose another.";
    fill("again-note", run.settings.several_windows ? kept : "");
  }
  return { window: windowOf(run), onDrag: dragged };
}

/** `open(id)` shows a saved run. */
export function watchAgain(redraw, open) {
  hooks = { redraw };
  byId("whole-run").addEventListener("click", () => touch([]));
  for (const field of [fields.from_s, fields.to_s]) {
    field.addEventListener("input", () => {
      windowTouched = true;
      redraw();
    });
  }
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (working) return;
    working = true;
    fill("again-note", "Fitting…");
    const run = shownRun();
    try {
      const result = await load(runFile(run.id, "analysis"), {
        specimen: fields.specimen.value,
        conductivity: fields.conductivity.value,
        thickness_mm: Number(fields.thickness_mm.value),
        ...(windowTouched ? { window_s: windowOf(run) ?? [] } : {}),
      });
      await open(result.run);
    } catch (error) {
      fill("again-note", span("bad", error.message));
    }
    working = false;
  });
}
