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

/** An axis's ticks, all to the place that their spacing needs. */
export function ticks(values, spacing) {
  const places = Math.max(0, -Math.floor(Math.log10(spacing) + 1e-9));
  const largest = Math.max(...values.map(Math.abs));
  const plain = largest >= 1e-3 && largest < 1e6;
  return values.map((value) => (plain ? fixed(value, places) : significant(value, 6)));
}

const VERDICTS = {
  collecting: { words: "Too early to say", tone: "quiet" },
  ok: { words: "Good fit", tone: "good" },
  poor_fit: { words: "Poor fit", tone: "caution" },
  not_identifiable: { words: "Not identifiable", tone: "bad" },
  not_converged: { words: "Not converged", tone: "bad" },
};

export const verdict = (word) => VERDICTS[word] ?? { words: word, tone: "quiet" };

/** Whether a result's figures may be quoted. */
export const isUsable = (findings) =>
  ["ok", "poor_fit"].includes(findings.verdict) && "lambda_mid_w_mk" in findings;
