// Numbers and verdicts for people, rounded as the terminal and the report round them.

const minus = (text) => text.replace(/-/g, "−");
const exponentOf = (value) => Number(value.toExponential(1).split("e")[1]);
const isPlain = (exponent) => exponent >= -3 && exponent <= 4;

export const fixed = (value, places) => minus(value.toFixed(places).replace(/^-(?=[0.]*$)/, ""));

export function significant(value, digits) {
  const rounded = Number(value.toPrecision(digits));
  const plain = rounded === 0 || isPlain(exponentOf(rounded));
  return minus(plain ? String(rounded) : rounded.toExponential().replace("e+", "e"));
}

/** The uncertainty to two digits, and the value to the same place. */
export function plusMinus(value, uncertainty) {
  const finest = Math.max(uncertainty, Math.abs(value) * 1e-5);
  if (finest === 0) return "0 ± 0";
  const place = exponentOf(finest) - 1;
  const exponent = exponentOf(Math.max(Math.abs(value), uncertainty));
  const shift = isPlain(exponent) ? 0 : exponent;
  const text = (number) => {
    const rounded = Math.round(number / 10 ** place) * 10 ** (place - shift);
    return fixed(rounded, Math.max(0, shift - place)) + (shift ? minus(`e${shift}`) : "");
  };
  return `${text(value)} ± ${text(Math.max(uncertainty, 10 ** place))}`;
}

export const percent = (fraction) =>
  `${fraction < 1e-5 ? "< 0.001" : significant(100 * fraction, 2)} %`;

export const celsius = (value) => fixed(value, 1).replace(/\.0$/, "");

/** Such as 1:05 or 2:00:30. */
export function duration(seconds) {
  const whole = Math.floor(Math.abs(seconds) + 1e-6);
  const two = (part) => String(Math.floor(part) % 60).padStart(2, "0");
  const leading =
    whole < 3600 ? Math.floor(whole / 60) : `${Math.floor(whole / 3600)}:${two(whole / 60)}`;
  return `${seconds < 0 ? "−" : ""}${leading}:${two(whole)}`;
}

/** Such as 40 s, 12 min or 2 h 5 min. */
export function roughly(seconds) {
  const minutes = Math.round(seconds / 60);
  if (seconds < 90) return `${Math.max(0, Math.round(seconds))} s`;
  return minutes < 100 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** Such as 2031-05-04 14:30, by this device's clock. */
export function moment(unixMillis) {
  const local = unixMillis - 60000 * new Date(unixMillis).getTimezoneOffset();
  return new Date(local).toISOString().slice(0, 16).replace("T", " ");
}

/** An axis's ticks, all to the place that their spacing needs. */
export function ticks(values, spacing) {
  const places = Math.max(0, -Math.floor(Math.log10(spacing) + 1e-9));
  const largest = Math.max(...values.map(Math.abs));
  const plain = largest >= 1e-3 && largest < 1e6;
  return values.map((value) => (plain ? fixed(value, places) : significant(value, 6)));
}

const VERDICTS = {
  collecting: { words: "Collecting", tone: "quiet" },
  ok: { words: "Good fit", tone: "good" },
  poor_fit: { words: "Poor fit", tone: "caution" },
  not_identifiable: { words: "Not identifiable", tone: "bad" },
  not_converged: { words: "Not converged", tone: "bad" },
};

/** A result's verdict in words. After a trip nothing is called good, however well it fits. */
export function verdict({ verdict: word, ended, kind }) {
  if (ended === "tripped") return { words: "Tripped", tone: "bad" };
  if (kind === "calibration" && word === "ok") return { words: "Calibrated", tone: "good" };
  return VERDICTS[word] ?? { words: word, tone: "quiet" };
}

/** How a result was made, if not by one run. */
export function kindOf({ kind, sources = [] }) {
  const runs = sources.length > 1 ? ` of ${sources.length} runs` : "";
  const words = {
    series: "Series",
    reanalysis: "Re-analysis",
    calibration: "Calibration",
    recovered: "Cut short",
  };
  return kind in words ? words[kind] + runs : "";
}

/** Whether a result's figures may be quoted. */
export const isUsable = (findings) =>
  ["ok", "poor_fit"].includes(findings.verdict) && "lambda_mid_w_mk" in findings;
