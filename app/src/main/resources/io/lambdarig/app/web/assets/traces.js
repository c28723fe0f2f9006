// Temperatures with the model over them, the residuals and the flux.

import { Chart, extent } from "./chart.js";
import { byId, fill, seriesColour } from "./dom.js";
import { fixed, significant } from "./format.js";
import { timeAxis } from "./time.js";

/** A residual is drawn no further out than this many times the largest misfit, as in the report. */
const RESIDUAL_REACH = 6;

const temperatures = new Chart(byId("temperature-chart"), "No readings yet.");
const residuals = new Chart(byId("residual-chart"), "No model yet.");
const flux = new Chart(byId("flux-chart"), "No readings yet.");

/** The value at a point or, where the point is only another series', at the one before. */
function reader(column, places) {
  return (i) => {
    while (i > 0 && column[i] === undefined) i--;
    return column[i] != null && fixed(column[i], places);
  };
}

function sensorSeries(sensors, columns, places) {
  return sensors.map(({ name }, k) => ({
    label: name,
    kind: "dots",
    colour: seriesColour(k),
    read: reader(columns[k], places),
  }));
}

/** `window` is the stretch of time to leave bright, and `onDrag` takes a new one, in seconds. */
export function drawTraces(run, { window, onDrag }) {
  const count = run.sensors.length;
  const { x, columns } = timeAxis(run);
  const readings = columns(run.readings, count + 1);
  const model = columns(run.model, 2 * count);

  const both = uPlot.join([readings.slice(0, 1 + count), model.slice(0, 1 + count)]);
  temperatures.draw({
    title: "Temperatures against time, with the model",
    x,
    y: { range: extent(readings.slice(1, 1 + count).flat(), 1) },
    data: both,
    window: window?.map((seconds) => seconds / x.seconds),
    onDrag: onDrag && ((ends) => onDrag(ends.map((at) => at * x.seconds))),
    series: [
      ...sensorSeries(run.sensors, both.slice(1), 2),
      ...run.sensors.map((_, k) => ({
        label: k === 0 ? "model" : "",
        kind: "model",
        colour: "--ink",
      })),
    ],
  });

  const misfits = model.slice(1 + count);
  const largest = Math.max(0, ...(run.findings?.sensors ?? []).map((fit) => fit.rms_k));
  const reach = Math.min(
    RESIDUAL_REACH * largest || Infinity,
    Math.max(...extent(misfits.flat()).map(Math.abs)),
  );
  const held = (kelvin) => (kelvin === null ? null : Math.max(-reach, Math.min(reach, kelvin)));
  fill(
    "residual-unit",
    run.final ? "K, reading − final model" : "K, reading − model of the moment",
  );
  residuals.draw({
    title: "Residuals against time",
    x,
    y: { range: extent([-reach, reach]) },
    data: [model[0], ...misfits.map((column) => column.map(held))],
    series: sensorSeries(run.sensors, misfits, 3),
  });

  const watts = readings[1 + count];
  const [unit, scale] = watts.some((value) => value >= 1e4) ? ["kW/m²", 1000] : ["W/m²", 1];
  const fluxes = watts.map((value) => (value === null ? null : value / scale));
  const [low, high] = extent([0, ...fluxes]);
  fill("flux-unit", unit);
  flux.draw({
    title: "Heater flux against time",
    x,
    y: { range: [fluxes.some((value) => value < 0) ? low : 0, high] },
    data: [readings[0], fluxes],
    series: [
      {
        label: "flux",
        kind: "steps",
        colour: "--heat",
        read: (i) => fluxes[i] !== null && significant(fluxes[i], 4),
      },
    ],
  });
}
