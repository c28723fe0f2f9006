// What a run with the start form's values would give.

import { byId, element, fill } from "./dom.js";
import { fixed, percent, roughly } from "./format.js";

/** The form shows plain labels, so the keys that programs use for the same are left out. */
const withoutKeys = (text) =>
  text.replace("Lower the flux", "Heat less").replace(/^([^(]+) \(\w+\):/, "$1:").replace(/pass limits\.\w+,/, "pass its limit,");

export function forecastIsOld() {
  byId("forecast").classList.add("old");
  byId("forecast").setAttribute("aria-busy", true);
}

function figures(plan, repeats) {
  const limit = "limit_c" in plan ? `, limit ${fixed(plan.limit_c, 0)} °C` : "";
  const from = "start_c" in plan ? ` from ${fixed(plan.start_c, 0)} °C` : "";
  const tone = plan.peak_temperature_c > plan.limit_c ? "bad" : "";
  const u95 = plan.verdict === "ok" && plan.worst_relative_u95;
  const lines = [
    [`Peak${from}${limit}`, `${fixed(plan.peak_temperature_c, 0)} °C`, tone],
    [repeats > 1 ? "λ of one run, 95 %" : "λ, at 95 %", u95 ? `± ${percent(u95)}` : "not found", ""],
    [repeats > 1 ? "Time, without rests" : "Time", roughly(repeats * plan.duration_s), ""],
  ];
  return element(
    "dl",
    {},
    ...lines.flatMap(([term, value, className]) => [
      element("dt", {}, term),
      element("dd", { className }, value),
    ]),
  );
}

/** Draws the answer of POST /api/plan, or `lacking`, a sentence on why there is none yet. */
export function drawForecast(plan, repeats) {
  const box = byId("forecast");
  box.classList.remove("old");
  box.setAttribute("aria-busy", false);
  const hasFigures = "peak_temperature_c" in plan;
  const warnings = [
    ...(plan.warnings ?? []),
    ...(hasFigures && plan.verdict !== "ok" ? [plan.message] : []),
    ...(plan.notes ?? []),
  ];
  const open = hasFigures || plan.problem || warnings.length > 0 ? "" : "A forecast needs a duration.";
  fill(
    box,
    ...(hasFigures ? [figures(plan, repeats)] : []),
    element("p", { className: plan.problem ? "bad" : "quiet" }, withoutKeys(plan.problem ?? plan.lacking ?? open)),
    element("ul", { className: "warnings" }, ...warnings.map((text) => element("li", {}, withoutKeys(text)))),
  );
}
