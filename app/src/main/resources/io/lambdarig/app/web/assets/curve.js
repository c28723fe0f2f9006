// λ(T) with its 95 % band, any past runs over it, and the same as a table.

import { Chart, extent } from "./chart.js";
import { byId, fill, row } from "./dom.js";
import { celsius, isUsable, percent, plusMinus } from "./format.js";

const chart = new Chart(byId("curve-chart"), "The curve appears once the readings can support one.");

/** A key of the curve's points at any temperature, or null outside its range. */
function between(points, key, at) {
  const above = points.findIndex((point) => point.t_c >= at);
  if (above < 0 || at < points[0].t_c) return null;
  const [low, high] = [points[Math.max(0, above - 1)], points[above]];
  const share = low === high ? 0 : (at - low.t_c) / (high.t_c - low.t_c);
  return low[key] + share * (high[key] - low[key]);
}

function drawChart(curves, title) {
  const temperatures = [...new Set(curves.flatMap(({ points }) => points.map((point) => point.t_c)))];
  temperatures.sort((a, b) => a - b);
  const data = [temperatures];
  const series = [];
  for (const { label, colour, points, bandLabel } of curves) {
    const lambda = temperatures.map((at) => between(points, "lambda_w_mk", at));
    const u95 = temperatures.map((at) => between(points, "u95_w_mk", at));
    const edge = (sign) => lambda.map((value, i) => (value === null ? null : value + sign * u95[i]));
    const read = (i) => lambda[i] !== null && plusMinus(lambda[i], u95[i]);
    data.push(lambda, edge(1), edge(-1));
    series.push({ label, kind: "line", colour, read }, { label: bandLabel, kind: "edge", colour }, { kind: "edge", colour });
  }
  // The least span keeps a flat curve's narrowing band from being blown up to fill the plot.
  const [low, high] = extent(data.slice(1).flat(), 0.1 * Math.abs(curves[0]?.points[0].lambda_w_mk ?? 0));
  chart.draw({
    title,
    x: { label: "Temperature (°C)", unit: "°C", range: extent(temperatures).map((end, k) => (end + 3 * temperatures.at(-k)) / 4) },
    y: { range: [Math.max(0, low), high] },
    data,
    series,
  });
}

export function drawCurve(run, overlays) {
  const findings = run.findings ?? {};
  const points = findings.curve ?? [];
  const quoted = points.length > 0 && (isUsable(findings) || findings.verdict === "collecting");
  const value = quoted ? plusMinus(findings.lambda_mid_w_mk, findings.u95_mid_w_mk) : "–";
  const unit = quoted ? `W/(m·K) at ${celsius(findings.t_mid_c)} °C` : "W/(m·K)";
  fill("lambda", value);
  fill("lambda-unit", unit);

  const own = {
    label: quoted ? "λ(T), W/(m·K)" : "Where the search stopped: do not use",
    bandLabel: "95 % interval",
    colour: quoted ? "--accent" : "--quiet",
    points,
  };
  const others = overlays
    .filter(({ id }) => id !== run.id)
    .map(({ id, colour, findings: past }) => ({ label: id, colour, points: past.curve }));
  drawChart([own, ...others].filter((one) => one.points.length > 0), `Conductivity against temperature: ${value} ${unit}`);
  fill(
    "curve-rows",
    ...points.map((point) =>
      row(celsius(point.t_c), plusMinus(point.lambda_w_mk, point.u95_w_mk), percent(point.u95_w_mk / Math.abs(point.lambda_w_mk))),
    ),
  );
}
