package io.lambdarig.app.log.internal;

import io.lambdarig.protocol.log.Column;
import io.lambdarig.protocol.log.LogReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The words for columns that are read in °C only because nothing gives their unit. */
public final class AssumedCelsius {
  private static final int MOST_NAMED = 3;

  private AssumedCelsius() {}

  /** Whether a first reading is likelier to be a room's temperature in kelvin than to be °C. */
  public static boolean isARoomInKelvin(double reading) {
    return reading > 273 && reading < 313;
  }

  /**
   * Empty if there are no such columns, or the log is in LambdaRig's own format, which is in °C.
   */
  public static Optional<String> sentence(LogReader log, List<Column> unitless) {
    List<String> start = log.columns().all().stream().limit(2).map(Column::name).toList();
    return start.equals(List.of("time_s", "flux_w_m2"))
        ? Optional.empty()
        : sentence(log.file(), unitless);
  }

  /** Empty if there are no such columns. */
  public static Optional<String> sentence(Path file, List<Column> unitless) {
    if (unitless.isEmpty()) {
      return Optional.empty();
    }
    String named =
        unitless.stream().limit(MOST_NAMED).map(Column::title).collect(Collectors.joining(", "));
    int more = unitless.size() - MOST_NAMED;
    return Optional.of(
        "%s gives no unit for %s%s, so °C is assumed. Set log.temperature_unit to confirm or correct it."
            .formatted(file, named, more > 0 ? " and " + more + " more" : ""));
  }
}
