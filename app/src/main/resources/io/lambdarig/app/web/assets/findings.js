// The verdict in plain words, the coefficients, the budget and the run's files.

import { byId, element, fill, row, span } from "./dom.js";
import { celsius, isUsable, percent, plusMinus, significant, verdict } from "./format.js";
import { runFile } from "./link.js";

const POWERS = ["b1", "b2·T", "b3·T²"];

/** A key of the rig file, which may wrap at a dot. */
const keyName = (key) => span("", ...key.split(/(?=\.)/).flatMap((part) => [element("wbr"), part]));

function drawTerms(findings) {
  const estimated = ["b1", "b2", "b3"].filter((key) => findings[`${key}_sigma`] > 0);
  const rows = [
    ...estimated.map((key) =>
      row(keyName(key), plusMinus(findings[key], findings[`${key}_sigma`])),
    ),
    ...Object.entries(findings.also ?? {}).map(([key, one]) =>
      row(keyName(key), plusMinus(one.value, one.sigma)),
    ),
  ];
  byId("sigma-note").hidden = rows.length === 0;
  if (findings.curve)
    rows.push(row("Holds from", `${celsius(findings.t_min_c)} to ${celsius(findings.t_max_c)} °C`));
  if ("rms_k" in findings) rows.push(row("Misfit", `${significant(findings.rms_k, 3)} K rms`));
  const equation = findings.table
    ? `A table of ${findings.table.length} knots`
    : `λ = ${POWERS.slice(0, estimated.length).join(" + ")}`;
  byId("terms-part").hidden = rows.length === 0;
  fill("equation", findings.curve ? equation : "The fit");
  fill("terms", ...rows);
}

function drawBudget(lines) {
  byId("budget-part").hidden = lines.length === 0;
  const barred = (line) => {
    const share = Math.round(100 * line.share);
    const made = row(keyName(line.source), percent(line.relative), `${share} %`);
    made.style.backgroundSize = `${share}% 3px`;
    return made;
  };
  fill("budget", ...lines.map(barred));
}

/** Links to a run's report, curve and whole folder. `summary` is its result, or the list's line. */
export function fileLinks(id, summary) {
  const link = (text, name, properties) =>
    element("a", { href: runFile(id, name), ariaLabel: `${text}: ${id}`, ...properties }, text);
  return [
    link("Report", "report.html", { target: "_blank" }),
    ...(isUsable(summary) ? [link("λ CSV", "lambda.csv", { download: `${id}-lambda.csv` })] : []),
    link("Download", "run.zip", { download: "" }),
  ];
}

export function drawFindings(run, connected, takesStarts) {
  const hint = !run.id && takesStarts ? "Press Start to begin one, or open a past run below." : "";
  const findings = run.findings ?? {};
  const { words, tone } = run.findings
    ? verdict(findings.verdict)
    : { words: run.id ? "No result yet" : "No run yet", tone: "quiet" };
  const provisional = run.findings && !findings.ended && findings.verdict !== "collecting";
  fill("verdict", span(tone, provisional ? `${words}, so far` : words));
  fill("message", (findings.message ?? hint).replace(/ (?=%|°C)/g, "\u00a0"));
  const early = {
    stopped: "The run was stopped early.",
    tripped: `The run tripped. ${findings.end_reason ?? ""}`,
  }[findings.ended];
  const warnings = [...(early ? [early] : []), ...(findings.warnings ?? [])];
  fill("warnings", ...warnings.map((text) => element("li", {}, text)));
  drawTerms(findings);
  drawBudget(findings.budget ?? []);
  fill("files", ...(connected && findings.ended ? fileLinks(run.id, findings) : []));
}
