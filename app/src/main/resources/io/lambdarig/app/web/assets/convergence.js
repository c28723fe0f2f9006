// How the precision and each coefficient have settled over the run.

import { Chart, extent } from "./chart.js";
import { byId, element } from "./dom.js";
import { percent, plusMinus } from "./format.js";
import { timeAxis } from "./time.js";

const TERMS = ["b1, W/(m·K)", "b2, W/(m·K²)", "b3, W/(m·K³)"];

/** The first estimates are wild, so the scale is set by those after this share of the history. */
const EARLY_SHARE = 0.25;

function panel() {
  const box = element("div");
  byId("convergence").append(box);
  return { box, chart: new Chart(box, "No estimate yet.") };
}

const precision = panel();
const terms = TERMS.map(panel);

export function drawConvergence(run) {
  // A run folder does not keep the estimates.
  byId("convergence-part").hidden = run.coefficients.length === 0;
  if (run.coefficients.length === 0) return;
  const { x, columns } = timeAxis(run);
  const [times, worst, ...values] = columns(run.coefficients, 1 + 2 * TERMS.length);

  const percents = worst.map((fraction) => (fraction > 0 ? 100 * fraction : null));
  const decades = percents.filter((value) => value !== null).map(Math.log10);
  precision.chart.draw({
    title: "The largest U95 as a share of λ, against time",
    x,
    y: {
      log: true,
      range: [10 ** Math.floor(Math.min(...decades) - 0.01), 10 ** Math.ceil(Math.max(...decades))],
    },
    data: [times, percents],
    series: [
      {
        label: "largest U95/λ, %",
        kind: "line",
        colour: "--accent",
        read: (i) => percent(worst[i]),
      },
    ],
  });

  terms.forEach(({ box, chart }, k) => {
    const [value, sigma] = [values[k], values[TERMS.length + k]];
    box.hidden = !sigma.some((one) => one > 0);
    if (box.hidden) return;
    const edges = [2, -2].map((reach) =>
      value.map((one, i) => (one === null ? null : one + reach * sigma[i])),
    );
    const colour = "--accent";
    chart.draw({
      title: `${TERMS[k]} against time`,
      x,
      y: {
        range: extent(edges.flatMap((edge) => edge.slice(Math.floor(EARLY_SHARE * edge.length)))),
      },
      data: [times, value, ...edges],
      series: [
        {
          label: TERMS[k],
          kind: "line",
          colour,
          read: (i) => value[i] !== null && plusMinus(value[i], 2 * sigma[i]),
        },
        { kind: "edge", colour },
        { kind: "edge", colour },
      ],
    });
  });
}
