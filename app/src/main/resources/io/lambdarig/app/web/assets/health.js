// The sensors, the heater's output, the broker and the list of events.

import { byId, element, fill, row, seriesColour, span, swatch } from "./dom.js";
import { duration, fixed, significant } from "./format.js";

const BROKER_TONES = { connected: "good", connecting: "quiet", stalled: "caution", down: "bad" };
const EVENT_TONES = { warning: "caution", alarm: "bad" };

/** Samples are overdue after this many periods, and no sooner than this many seconds. */
const OVERDUE = 5;

function sensorRow({ info, health, live }, index, sampling) {
  const { name, depth_m, place } = info.sensors[index];
  const { ok, reading_c, faults } = health.sensors[index];
  const fit = live.findings?.sensors?.find((one) => one.name === name);
  const where = place === "heater" ? "on the heater" : `${significant(1000 * depth_m, 3)}\u00a0mm`;
  let state = span("good", "ok");
  if (!ok) state = span("bad", "fault");
  else if (reading_c === undefined) state = span("quiet", "unread");
  else if (faults > 0) state = span("caution", `${faults} missed`);
  return row(
    span("", swatch(seriesColour(index)), name, span("quiet", ` ${where}`)),
    reading_c === undefined
      ? "–"
      : element("b", { className: sampling ? "" : "quiet" }, `${fixed(reading_c, 1)} °C`),
    fit ? `${significant(fit.noise_k, 2)} K` : "–",
    state,
  );
}

function facts({ info, health, live }, sampling) {
  const { broker } = health;
  const lines = [];
  if (sampling && "flux_w_m2" in health) {
    const power = "power_w" in health ? `, ${significant(health.power_w, 3)} W` : "";
    lines.push(["Heater", `${significant(health.flux_w_m2 / 1000, 4)} kW/m²${power}`]);
  }
  if ("max_temperature_c" in info)
    lines.push(["Cut-off", `${fixed(info.max_temperature_c, 0)} °C`]);
  const period =
    "sample_period_s" in info ? `, one every ${significant(info.sample_period_s, 3)} s` : "";
  const overdue =
    sampling &&
    info.real_heater &&
    health.sample_age_s > OVERDUE * Math.max(1, info.sample_period_s ?? 0);
  lines.push([
    "Samples",
    overdue
      ? span("bad", `none for ${duration(health.sample_age_s)}`)
      : `${health.samples}${period}`,
  ]);
  if (live.findings?.spikes > 0) lines.push(["Spikes", `${live.findings.spikes} set aside`]);
  lines.push([
    "MQTT",
    span("", `${broker.address} `, span(BROKER_TONES[broker.status], broker.status)),
  ]);
  if (broker.problem)
    lines.push(["", span(broker.status === "connected" ? "caution" : "bad", broker.problem)]);
  lines.push([
    "Messages",
    span(
      "",
      `${broker.sent} sent, `,
      span(broker.dropped ? "caution" : "", `${broker.dropped} dropped`),
    ),
  ]);
  return lines.flatMap(([term, value]) => [element("dt", {}, term), element("dd", {}, value)]);
}

function eventLine({ ts, level, message }) {
  const time = element("time", {}, new Date(ts).toTimeString().slice(0, 8));
  return element("li", {}, time, span(EVENT_TONES[level] ?? "", message));
}

export function drawHealth(store) {
  if (store.health?.sensors.length !== store.info.sensors.length) return;
  const sampling = store.link === "open" && ["heating", "cooling"].includes(store.state?.phase);
  fill("reading-title", sampling || store.health.samples === 0 ? "Reading" : "Last reading");
  fill("sensors", ...store.info.sensors.map((_, index) => sensorRow(store, index, sampling)));
  fill("health", ...facts(store, sampling));
  const none = element("li", { className: "quiet" }, "None yet.");
  fill(byId("events"), ...(store.events.length > 0 ? store.events.map(eventLine) : [none]));
}
