// λ(T) with its 95 % band and any past runs over it, the band magnified, and the same as a table.

import { Chart, extent } from "./chart.js";
import { byId, fill, row } from "./dom.js";
import { celsius, isUsable, moment, percent, plusMinus, verdict } from "./format.js";

const chart = new Chart(
  byId("curve-chart"),
  "The curve appears once the readings can support one.",
);
const magnified = new Chart(byId("band-chart"), "");

/** A key of the curve's points at any temperature, or null outside its range. */
function between(points, key, at) {
  const above = points.findIndex((point) => point.t_c >= at);
  if (above < 0 || at < points[0].t_c) return null;
  const [low, high] = [points[Math.max(0, above - 1)], points[above]];
  const share = low === high ? 0 : (at - low.t_c) / (high.t_c - low.t_c);
  return low[key] + share * (high[key] - low[key]);
}

/** A chart's columns and series for some curves, each value as `shown(value, index)` gives it. */
function banded(curves, shown) {
  const columns = curves.flatMap(({ lambda, u95 }) =>
    [0, 1, -1].map((sign) =>
      lambda.map((value, i) => (value === null ? null : shown(value + sign * u95[i], i))),
    ),
  );
  const series = curves.flatMap(({ label, bandLabel, colour, read, overlaid }) => [
    { label, kind: overlaid ? "dashed" : "line", colour, read },
    { label: bandLabel, kind: overlaid ? "outline" : "edge", colour },
    { kind: overlaid ? "outline" : "edge", colour },
  ]);
  return { columns, series };
}

/** Each curve as a percentage off the first, which shows a band too narrow to see around λ. */
function drawMagnified(curves, temperatures, x) {
  const first = curves[0]?.lambda ?? [];
  const relative = (value, i) => (first[i] ? 100 * (value / first[i] - 1) : null);
  const read = (i) => first[i] && `± ${percent(curves[0].u95[i] / Math.abs(first[i]))}`;
  const label = curves.length > 1 ? "Difference, % of λ" : "The interval magnified, % of λ";
  const named = curves.map((one, k) => ({
    ...one,
    label: k === 0 ? label : "",
    bandLabel: "",
    read,
  }));
  const { columns, series } = banded(named, relative);
  // The scale moves in steps, so that the band is seen to narrow between them.
  const widest = Math.max(0.01, ...columns.flat().map(Math.abs));
  const decade = 10 ** Math.floor(Math.log10(widest));
  const reach = 1.1 * decade * ([1, 1.5, 2, 3, 5, 7].find((step) => step * decade >= widest) ?? 10);
  magnified.draw({
    title: label,
    x,
    y: { range: [-reach, reach] },
    data: [temperatures, ...columns],
    series,
  });
}

function drawCharts(given, title) {
  const temperatures = [
    ...new Set(given.flatMap(({ points }) => points.map((point) => point.t_c))),
  ];
  temperatures.sort((a, b) => a - b);
  const curves = given.map((one) => {
    const lambda = temperatures.map((at) => between(one.points, "lambda_w_mk", at));
    const u95 = temperatures.map((at) => between(one.points, "u95_w_mk", at));
    return { ...one, lambda, u95, read: (i) => lambda[i] !== null && plusMinus(lambda[i], u95[i]) };
  });
  const { columns, series } = banded(curves, (value) => value);
  // The least span keeps a flat curve's narrowing band from being blown up to fill the plot.
  const [low, high] = extent(columns.flat(), 0.1 * Math.abs(given[0]?.points[0].lambda_w_mk ?? 0));
  const range = extent(temperatures).map((end, k) => (end + 3 * temperatures.at(-k)) / 4);
  const x = { unit: "°C", range };
  chart.draw({
    title,
    x,
    y: { range: [Math.max(0, low), high] },
    data: [temperatures, ...columns],
    series,
  });
  drawMagnified(curves, temperatures, { ...x, label: "Temperature (°C)" });
}

export function drawCurve(run, overlays) {
  const findings = run.findings ?? {};
  const points = findings.curve ?? [];
  const quoted = points.length > 0 && (isUsable(findings) || findings.verdict === "collecting");
  const value = quoted ? plusMinus(findings.lambda_mid_w_mk, findings.u95_mid_w_mk) : "–";
  const unit = quoted ? `W/(m·K) at ${celsius(findings.t_mid_c)} °C` : "W/(m·K)";
  fill("lambda", value);
  byId("lambda").classList.toggle("doubtful", verdict(findings).tone !== "good");
  fill("lambda-unit", unit);

  const own = {
    label: quoted ? "λ(T), W/(m·K)" : "Where the search stopped: do not use",
    bandLabel: "95 % interval",
    colour: quoted ? "--accent" : "--quiet",
    points,
  };
  const others = overlays
    .filter(({ id }) => id !== run.id)
    .map(({ id, colour, findings: past }) => ({
      label: past.specimen ? `${past.specimen}, ${moment(past.ts)}` : id,
      colour,
      points: past.curve,
      overlaid: true,
    }));
  drawCharts(
    [own, ...others].filter((one) => one.points.length > 0),
    `Conductivity against temperature: ${value} ${unit}`,
  );
  fill(
    "curve-rows",
    ...points.map((point) =>
      row(
        celsius(point.t_c),
        plusMinus(point.lambda_w_mk, point.u95_w_mk),
        percent(point.u95_w_mk / Math.abs(point.lambda_w_mk)),
      ),
    ),
  );
}
