// The time axis that a run's plots share.

const HOURS_FROM_SECONDS = 10000;

/** The axis for a run, and `columns(rows, count)`, which turns rows into a chart's data on it. */
export function timeAxis(run) {
  const first = run.readings[0]?.[0] ?? 0;
  const last = Math.max(run.readings.at(-1)?.[0] ?? 0, first + 1e-3);
  const [unit, scale] = last > HOURS_FROM_SECONDS ? ["h", 3600] : ["s", 1];
  return {
    x: {
      label: `Time (${unit})`,
      unit,
      seconds: scale,
      range: [first / scale, (last + 0.01 * (last - first)) / scale],
    },
    columns: (rows, count) =>
      Array.from({ length: 1 + count }, (_, k) =>
        rows.map((row) => (k === 0 ? row[0] / scale : row[k])),
      ),
  };
}
