// The bench at this moment: each sensor's newest reading, and the plot of the time between runs.

import { Chart, extent } from "./chart.js";
import { byId, seriesColour } from "./dom.js";
import { fixed } from "./format.js";
import { isSampling, isWatching, store } from "./store.js";

/** A slow sensor's last reading still counts for so many turns. */
const FRESH_TURNS = 30;

const chart = new Chart(byId("now-chart"), "");

/** For each sensor {ok, celsius, drift}, as far as they are known now. */
export function readingsNow() {
  if (isSampling()) return (store.health?.sensors ?? []).map((one) => ({ celsius: one.reading_c }));
  if (!isWatching()) return [];
  const newest = store.idle.at(-1);
  // A lost instrument sends nothing, so its last message must not pass for the present.
  const lost = store.health?.instruments_lost;
  return store.info.sensors.map(({ key }) => {
    if (!newest || lost) return lost ? { ok: false } : {};
    if (!newest[`${key}_ok`]) return { ok: false };
    const read = store.idle.slice(-FRESH_TURNS).findLast((one) => `${key}_c` in one);
    return { ok: true, celsius: read?.[`${key}_c`], drift: newest[`${key}_drift_k_min`] };
  });
}

export function drawNow() {
  const { idle, info } = store;
  const columns = info.sensors.map(({ key }) => idle.map((one) => one[`${key}_c`] ?? null));
  const hidden = !isWatching() || store.opened || columns.flat().every((one) => one === null);
  byId("now-part").hidden = Boolean(hidden);
  if (hidden) return;
  const minutes = idle.map(({ ts }) => (ts - idle.at(-1).ts) / 60000);
  chart.draw({
    title: "Temperatures between runs, against time",
    x: { label: "Minutes from now", unit: "min", range: [Math.min(-1, minutes[0]), 0.01] },
    y: { range: extent(columns.flat(), 2) },
    data: [minutes, ...columns],
    series: info.sensors.map(({ name }, k) => ({
      label: name,
      kind: "dots",
      colour: seriesColour(k),
      read: (i) => columns[k][i] !== null && fixed(columns[k][i], 2),
    })),
  });
}
