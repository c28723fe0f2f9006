package io.lambdarig.protocol.message;

import java.util.List;
import java.util.OptionalDouble;

/**
 * What a rig is: all that a dashboard needs before the first sample.
 *
 * @param rig the rig's id
 * @param version LambdaRig's
 */
public record Info(
    String rig,
    String version,
    double thicknessMetres,
    OptionalDouble samplePeriodSeconds,
    OptionalDouble durationSeconds,
    OptionalDouble maxCelsius,
    List<Sensor> sensors)
    implements Message {

  /**
   * One sensor.
   *
   * @param key its stem from {@link SensorKeys}
   */
  public record Sensor(String name, String key, double depthMetres, boolean onHeater) {
    /** One that is not on the heater. */
    public Sensor(String name, String key, double depthMetres) {
      this(name, key, depthMetres, false);
    }
  }

  public Info {
    sensors = List.copyOf(sensors);
  }

  @Override
  public void writeTo(JsonWriter json) {
    json.integer("schema", SCHEMA)
        .text("rig", rig)
        .text("version", version)
        .number("thickness_m", thicknessMetres)
        .number("sample_period_s", samplePeriodSeconds)
        .number("duration_s", durationSeconds)
        .number("max_temperature_c", maxCelsius)
        .objects(
            "sensors",
            sensors,
            (sensor, row) -> {
              row.text("name", sensor.name)
                  .text("key", sensor.key)
                  .number("depth_m", sensor.depthMetres);
              if (sensor.onHeater) {
                row.text("place", "heater");
              }
            });
  }
}
