package io.lambdarig.protocol.mqtt;

import io.lambdarig.protocol.message.Info;
import io.lambdarig.protocol.message.JsonWriter;
import io.lambdarig.protocol.mqtt.internal.ResultSensor;
import java.util.List;
import java.util.function.Consumer;

/**
 * Home Assistant's device discovery: one document that lists a rig's entities. It has a stop button
 * and no start, which needs a fresh token that a button cannot quote.
 */
final class HomeAssistant {
  private static final String CONDUCTIVITY_UNIT = "W/(m·K)";

  private final String rig;
  private final JsonWriter components;

  private HomeAssistant(String rig, JsonWriter components) {
    this.rig = rig;
    this.components = components;
  }

  static String discovery(Info info, double publishPeriodSeconds, List<ResultSensor> further) {
    // Samples come during runs alone; after three missed ones the last is no longer the truth.
    double periodSeconds = Math.max(publishPeriodSeconds, info.samplePeriodSeconds().orElse(0));
    long expirySeconds = (long) Math.ceil(Math.max(60, 3 * periodSeconds));
    return JsonWriter.compact(
        json ->
            json.object(
                    "device",
                    device ->
                        device
                            .text("identifiers", Topic.nodeId(info.rig()))
                            .text("name", info.rig())
                            .text("model", "LambdaRig")
                            .text("sw_version", info.version()))
                .object(
                    "origin",
                    origin -> origin.text("name", "LambdaRig").text("sw_version", info.version()))
                .object(
                    "components",
                    all -> new HomeAssistant(info.rig(), all).list(info, expirySeconds, further)));
  }

  private void list(Info info, long expirySeconds, List<ResultSensor> further) {
    for (Info.Sensor sensor : info.sensors()) {
      sensor(
          sensor.name(),
          Topic.SAMPLE,
          sensor.key() + "_c",
          // A healthy probe with nothing new keeps its reading, and a faulty one loses it.
          ", '' if value_json.get('" + sensor.key() + "_ok') else None",
          entity ->
              measurement(entity, "°C")
                  .text("device_class", "temperature")
                  .integer("expire_after", expirySeconds));
    }
    sensor(
        "Heat flux",
        Topic.SAMPLE,
        "flux_w_m2",
        entity -> measurement(entity, "W/m²").integer("expire_after", expirySeconds));
    conductivity("Conductivity", "lambda_mid_w_mk");
    conductivity("Conductivity uncertainty (95 %)", "u95_mid_w_mk");
    sensor("Conductivity taken at", Topic.ESTIMATE, "t_mid_c", entity -> measurement(entity, "°C"));
    sensor("Verdict", Topic.ESTIMATE, "verdict", entity -> {});
    sensor("Phase", Topic.STATE, "phase", entity -> {});
    sensor(
        "Last result",
        Topic.RESULT,
        "lambda_mid_w_mk",
        entity -> entity.text("unit_of_measurement", CONDUCTIVITY_UNIT));
    for (ResultSensor one : further) {
      sensor(
          one.name(),
          Topic.RESULT,
          one.key(),
          entity -> entity.text("unit_of_measurement", one.unit()));
    }
    sensor("Last result's verdict", Topic.RESULT, "verdict", entity -> {});
    stateFlag("Heater", "heater", "running", "value_json.heater_on");
    stateFlag("Tripped", "tripped", "problem", "value_json.phase == 'tripped'");
    entity(
        "button",
        Topic.CMD,
        "Stop",
        "stop",
        entity ->
            entity
                .text("command_topic", Topic.CMD.nameFor(rig))
                .text("payload_press", "{\"command\":\"stop\"}"));
  }

  private void conductivity(String name, String key) {
    sensor(name, Topic.ESTIMATE, key, entity -> measurement(entity, CONDUCTIVITY_UNIT));
  }

  private static JsonWriter measurement(JsonWriter entity, String unit) {
    return entity.text("unit_of_measurement", unit).text("state_class", "measurement");
  }

  private void sensor(String name, Topic topic, String key, Consumer<JsonWriter> more) {
    sensor(name, topic, key, "", more);
  }

  /**
   * A missing key renders as None, which is shown as unknown, unless a fallback says otherwise. An
   * empty text leaves a number as it was.
   */
  private void sensor(
      String name, Topic topic, String key, String fallback, Consumer<JsonWriter> more) {
    entity(
        "sensor",
        topic,
        name,
        topic.leaf() + "_" + key,
        entity ->
            more.accept(
                entity
                    .text("state_topic", topic.nameFor(rig))
                    .text(
                        "value_template", "{{ value_json.get('" + key + "'" + fallback + ") }}")));
  }

  private void stateFlag(String name, String id, String deviceClass, String condition) {
    entity(
        "binary_sensor",
        Topic.STATE,
        name,
        id,
        entity ->
            entity
                .text("device_class", deviceClass)
                .text("state_topic", Topic.STATE.nameFor(rig))
                .text("value_template", "{{ 'ON' if " + condition + " else 'OFF' }}"));
  }

  /** A result stays true when its rig has gone; all else holds only while the rig is online. */
  private void entity(
      String platform, Topic topic, String name, String id, Consumer<JsonWriter> more) {
    components.object(
        id,
        entity -> {
          entity
              .text("platform", platform)
              .text("name", name)
              .text("unique_id", Topic.nodeId(rig) + "." + id);
          if (topic != Topic.RESULT) {
            entity.text("availability_topic", Topic.STATUS.nameFor(rig));
          }
          more.accept(entity);
        });
  }
}
