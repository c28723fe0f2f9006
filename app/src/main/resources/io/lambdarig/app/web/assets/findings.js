// Whose result this is, the verdict in plain words, its figures, the budget and the run's files.

import { byId, element, fill, row, span } from "./dom.js";
import {
  celsius,
  isUsable,
  kindOf,
  moment,
  percent,
  plusMinus,
  significant,
  verdict,
} from "./format.js";
import { runFile } from "./link.js";
import { store } from "./store.js";

const POWERS = ["b1", "b2·T", "b3·T²"];
const EXPORTS = { CSV: "lambda.csv", COMSOL: "lambda-comsol.txt", ANSYS: "lambda-ansys.mac" };
const UNITS = { b1: "W/(m·K)", b2: "W/(m·K²)", b3: "W/(m·K³)" };

/** The smallest sources share the last line. The report lists them all. */
const BUDGET_LINES = 5;

const labelOf = (findings, key) =>
  findings.labels?.find((one) => one.key === key) ?? { words: key, unit: "" };

function drawTerms(findings) {
  const estimated = Object.keys(UNITS).filter((key) => findings[`${key}_sigma`] > 0);
  const rows = estimated.map((key) =>
    row(`${key} (${UNITS[key]})`, plusMinus(findings[key], findings[`${key}_sigma`])),
  );
  byId("sigma-note").hidden = rows.length === 0;
  if (findings.curve)
    rows.push(row("Holds from", `${celsius(findings.t_min_c)} to ${celsius(findings.t_max_c)} °C`));
  for (const { words, unit, value, u95 } of findings.derived ?? [])
    rows.push(row(`${words} ± U95 (${unit})`, plusMinus(value, u95)));
  if ("rms_k" in findings) rows.push(row("Misfit", `${significant(findings.rms_k, 3)} K rms`));
  const equation = findings.table
    ? `A table of ${findings.table.length} knots`
    : `λ = ${POWERS.slice(0, estimated.length).join(" + ")}`;
  byId("figures").hidden = rows.length === 0;
  fill("equation", findings.curve ? equation : "The fit");
  fill("terms", ...rows);
}

function drawAlso(findings) {
  const rows = Object.entries(findings.also ?? {}).map(([key, { value, sigma }]) => {
    const { words, unit } = labelOf(findings, key);
    return row(unit ? `${words} (${unit})` : words, plusMinus(value, sigma));
  });
  byId("also-part").hidden = rows.length === 0;
  fill("also", ...rows);
}

function drawRepeats({ runs = [], repeatability }) {
  byId("repeats-part").hidden = runs.length === 0;
  fill("repeatability", repeatability === undefined ? "" : `scatter ${percent(repeatability)}`);
  const line = (run, k) =>
    row(
      span(run.disagrees ? "caution" : "", `Run ${k + 1}${run.disagrees ? ", disagrees" : ""}`),
      "lambda_mid_w_mk" in run
        ? `${significant(run.lambda_mid_w_mk, 4)} at ${celsius(run.t_mid_c)} °C`
        : "–",
    );
  fill("repeats", ...runs.map(line));
}

function drawBudget(findings) {
  const lines = findings.budget ?? [];
  byId("budget-part").hidden = lines.length === 0;
  const barred = (words, relative, share) => {
    const made = row(words, percent(relative), `${Math.round(100 * share)} %`);
    made.style.backgroundSize = `${Math.round(100 * share)}% 3px`;
    return made;
  };
  const rest = lines.length > BUDGET_LINES ? lines.slice(BUDGET_LINES - 1) : [];
  const rows = lines
    .filter((line) => !rest.includes(line))
    .map((line) => barred(labelOf(findings, line.source).words, line.relative, line.share));
  if (rest.length > 0) {
    const share = rest.reduce((sum, line) => sum + line.share, 0);
    const relative = Math.hypot(...rest.map((line) => line.relative));
    rows.push(barred(`${rest.length} smaller sources`, relative, share));
  }
  fill("budget", ...rows);
}

const link = (id, text, name, properties = { download: `${id}-${name}` }) =>
  element("a", { href: runFile(id, name), ariaLabel: `${text}: ${id}`, ...properties }, text);

/** Links to a run's report and to its whole folder. */
export const fileLinks = (id) => [
  link(id, "Certificate", "report.html", { target: "_blank" }),
  link(id, "All files", "run.zip", { download: "" }),
];

function drawHead(run, findings) {
  const isLive = run === store.live && !findings.ended;
  const specimen = isLive ? store.health?.series?.specimen : findings.specimen;
  fill("run-title", specimen ?? run.id);
  const simulated = isLive ? store.info.takes_forms && !store.info.real_heater : findings.simulated;
  byId("simulated").hidden = !simulated;
  const facts = findings.ended ? [kindOf(findings), moment(findings.ts), findings.operator] : [];
  fill("run-facts", facts.filter(Boolean).join(" · "));
}

export function drawFindings(run) {
  const findings = run.findings ?? {};
  drawHead(run, findings);
  // The trip is known before the result that follows it.
  const tripped = store.state?.phase === "tripped" && store.state.run === run.id;
  const { words, tone } = verdict({
    verdict: "collecting",
    ...findings,
    ...(tripped ? { ended: "tripped" } : {}),
  });
  const provisional = !findings.ended && !tripped && tone !== "quiet";
  fill("verdict", span(tone, provisional ? `${words}, so far` : words));
  fill("message", (findings.message ?? "").replace(/ (?=%|°C)/g, "\u00a0"));
  const early = {
    stopped: findings.end_reason ? "" : "The run was stopped early.",
    tripped: tripped ? "" : findings.end_reason,
  }[findings.ended];
  const warnings = [early, ...(run.remarks ?? []), ...(findings.warnings ?? [])].filter(Boolean);
  fill(
    "warnings",
    ...warnings.map((text) => element("li", {}, text)),
    ...(findings.notes ? [element("li", { className: "note" }, `Notes: ${findings.notes}`)] : []),
  );
  drawTerms(findings);
  drawRepeats(findings);
  drawBudget(findings);
  const exact = (findings.taken_as_exact ?? []).map(({ what }) => what);
  fill("exact", exact.length > 0 ? `Taken as exact: ${exact.join("; ")}.` : "");
  drawAlso(findings);
  const saved = store.link === "open" && findings.ended;
  const [open, all] = fileLinks(run.id);
  fill("files", ...(saved ? [open, link(run.id, "Download", "report.html"), all] : []));
  const exports = Object.entries(EXPORTS).map(([text, name]) => link(run.id, text, name));
  fill("exports", ...(saved && isUsable(findings) ? [span("quiet", "λ(T) for"), ...exports] : []));
}
