package io.lambdarig.app.bench.internal;

import static io.lambdarig.app.internal.drivers.DriverCatalogue.ARGUMENT;
import static io.lambdarig.app.internal.drivers.DriverCatalogue.CLASS;

import io.lambdarig.app.internal.drivers.DriverCatalogue;
import io.lambdarig.app.rig.HeaterRig;
import io.lambdarig.app.rig.Rig;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * What tells one heater from another: its port, its pin, or a user's class and argument. It is the
 * same text in every process, whichever link or spelling reaches the heater.
 */
public final class HeaterPlace {
  private static final String PORT = "port";
  private static final String GPIO = "gpio";

  private HeaterPlace() {}

  public static String of(Rig rig) {
    return of(HeaterRig.toWords(rig));
  }

  /** From {@link HeaterRig#toWords}. They may be another process's, so nothing is refused. */
  public static String of(List<String> wiring) {
    return switch (value(wiring, "driver").strip().toLowerCase(Locale.ROOT)) {
      case DriverCatalogue.JAVA -> (value(wiring, CLASS) + " " + value(wiring, ARGUMENT)).strip();
      case DriverCatalogue.PWM, DriverCatalogue.RELAY ->
          "gpio=" + value(wiring, GPIO).replaceFirst("\\.0$", "");
      default -> canonical(value(wiring, PORT));
    };
  }

  /** Whether {@code --set} has placed the heater, in which case its rig file has no say. */
  public static boolean isOverridden(Rig rig) {
    return Stream.of(PORT, GPIO, CLASS, ARGUMENT).anyMatch(rig.section("heater")::isOverridden);
  }

  /** One spelling for a file or a network address. */
  public static String canonical(String port) {
    try {
      return port.isEmpty() ? port : Path.of(port).toRealPath().toString();
    } catch (IOException | InvalidPathException notAFile) {
      return port.replaceAll("(?i)^tcp://|/$", "");
    }
  }

  private static String value(List<String> wiring, String key) {
    return wiring.stream()
        .filter(word -> word.startsWith(key + ":") || word.startsWith(key + "="))
        .map(word -> word.substring(key.length() + 1))
        .findFirst()
        .orElse("");
  }
}
