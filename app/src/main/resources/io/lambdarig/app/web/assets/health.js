// The sensors, the heater's output, the broker and the list of events.

import { byId, element, fill, row, seriesColour, span, swatch } from "./dom.js";
import { fixed, significant } from "./format.js";
import { readingsNow } from "./now.js";
import { isSampling, isWatching } from "./store.js";

const BROKER_TONES = { connected: "good", connecting: "quiet", stalled: "caution", down: "bad" };
const EVENT_TONES = { warning: "caution", alarm: "bad" };

function placeOf({ depth_m, place }, thickness) {
  if (place === "heater") return "on the heater";
  if (depth_m === 0) return "heated face";
  return depth_m === thickness ? "far face" : `${significant(1000 * depth_m, 3)}\u00a0mm`;
}

/** The drift between runs, and otherwise the noise. */
function changeOf({ live }, name, { drift }) {
  if (isWatching()) return drift === undefined ? "–" : `${drift >= 0.005 ? "+" : ""}${fixed(drift, 2)}`;
  const fit = live.findings?.sensors?.find((one) => one.name === name);
  return fit ? `${significant(fit.noise_k, 2)} K` : "–";
}

function sensorRow(store, index, reading) {
  const sensor = store.info.sensors[index];
  const { ok, celsius, faults } = reading;
  let state = span("good", "ok");
  if (ok === false) state = span("bad", "fault");
  else if (celsius === undefined) state = span("quiet", "unread");
  else if (faults > 0) state = span("caution", `${faults} missed`);
  const where = span("quiet", ` ${placeOf(sensor, store.info.thickness_m)}`);
  const tone = isSampling() || isWatching() ? "" : "quiet";
  return row(
    span("", swatch(seriesColour(index)), sensor.name, where),
    celsius === undefined ? "–" : element("b", { className: tone }, `${fixed(celsius, 1)} °C`),
    changeOf(store, sensor.name, reading),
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
  if (health.samples > 0 && !isWatching()) lines.push(["Samples", `${health.samples}${period}`]);
  if (live.findings?.spikes > 0 && !isWatching()) lines.push(["Spikes", `${live.findings.spikes} set aside`]);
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
  if (!store.health) return;
  const current = isSampling() || isWatching();
  const last = store.info.sensors.map(({ name }) => {
    const { reading_c, ...rest } = store.health.sensors.find((one) => one.name === name) ?? {};
    return { ...rest, celsius: reading_c };
  });
  fill("reading-title", current || store.health.samples === 0 ? "Reading" : "Last reading");
  fill("change-title", isWatching() ? "Drift, K/min" : "Noise");
  const readings = isWatching() ? readingsNow() : last;
  fill("sensors", ...readings.map((reading, index) => sensorRow(store, index, reading)));
  fill("health", ...facts(store, isSampling()));
  byId("events-part").hidden = store.events.length === 0;
  fill("events", ...store.events.map(eventLine));
}
