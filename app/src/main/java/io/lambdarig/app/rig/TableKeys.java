package io.lambdarig.app.rig;

import io.lambdarig.app.internal.drivers.DriverCatalogue;
import io.lambdarig.app.internal.drivers.PinKeys;
import io.lambdarig.solver.internal.Internal;
import java.util.List;
import java.util.stream.Stream;

/**
 * The keys that other packages read. They are listed here because every command checks every key,
 * whether or not it goes on to read it.
 */
@Internal
public final class TableKeys {
  public static final String SENSOR_LIMIT = "max_temperature_c";
  public static final String FACE_LIMIT = "max_face_temperature_c";
  public static final String UNUSUAL = "unusual";

  private static final List<String> OF_THE_FILE =
      List.of(
          "encoding",
          "delimiter",
          "decimal",
          "sheet",
          "header_line",
          "first_line",
          "time_column",
          "time_unit",
          "date_order",
          "sample_period_s",
          "temperature_unit",
          "missing");

  /** The keys of [log] that a case file has too, since its readings go through the same reader. */
  public static final Keys READINGS = Keys.table("log", OF_THE_FILE.toArray(String[]::new));

  public static final List<Keys> LOG =
      List.of(
          Keys.table(
              "log",
              Stream.concat(
                      OF_THE_FILE.stream(),
                      Stream.of("schedule_zero_s", "flux_column", "flux_unit"))
                  .toArray(String[]::new)),
          Keys.table("sensor", "thermocouple", "cold_junction_c", "cold_junction_column"));

  public static final Keys LIMITS =
      Keys.table("limits", SENSOR_LIMIT, "max_duration_s", FACE_LIMIT, UNUSUAL);

  public static final Keys GUARD = Keys.table("guard", PinKeys.HEARTBEAT, PinKeys.FREE);

  public static final List<Keys> MQTT =
      List.of(
          Keys.table(
              "mqtt",
              "broker",
              "password_file",
              "ca_file",
              "remote_start",
              "publish_period_s",
              "home_assistant"),
          // "password" is known only so that it is refused without being quoted.
          Keys.secrets("mqtt", "username", "password"));

  private TableKeys() {}

  public static List<Keys> ofDrivers(List<DriverCatalogue.Entry> entries) {
    return entries.stream()
        .map(one -> new Keys(one.table(), one.driver(), false, one.names()))
        .toList();
  }
}
