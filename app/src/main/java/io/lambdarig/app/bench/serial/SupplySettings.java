package io.lambdarig.app.bench.serial;

import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import io.lambdarig.device.serial.Load;
import io.lambdarig.device.serial.Port;
import io.lambdarig.device.serial.SupplyDialect;
import java.time.Duration;
import java.util.List;

/**
 * The [heater] table of a bench supply.
 *
 * @param terminated whether the file asks for a line end after each command
 */
record SupplySettings(
    Port port, boolean korad, int channel, boolean terminated, SupplyDialect dialect, Load load) {
  private static final double KORAD_VOLTS = 30;
  private static final double KORAD_AMPS = 5;

  /** Whether the rig's heater is a bench supply. */
  static boolean appliesTo(Rig rig) {
    String driver = rig.section("heater").text("driver", "");
    return driver.equalsIgnoreCase(SerialDrivers.SCPI)
        || driver.equalsIgnoreCase(SerialDrivers.KORAD);
  }

  static SupplySettings read(Rig rig) {
    Section heater = rig.section("heater");
    Port port = Ports.read(List.of(heater));
    boolean korad = heater.text("driver").equalsIgnoreCase(SerialDrivers.KORAD);
    int channel = korad ? 1 : heater.integer("channel", 1, 4, 1);
    SupplyDialect dialect = korad ? SupplyDialect.korad() : scpi(heater, channel);
    if (!korad && !heater.has("channel")) {
      dialect = dialect.withOutputAssumed();
    }
    boolean terminated = false;
    if (heater.has("terminator")) {
      String word =
          heater.choice("terminator", korad ? List.of("none", "lf") : List.of("lf", "crlf"));
      terminated = !word.equals("none");
      dialect = dialect.withTerminator(!terminated ? "" : word.equals("lf") ? "\n" : "\r\n");
    }
    if (heater.has("command_gap_s")) {
      double seconds = heater.number("command_gap_s", Range.between(0, 0.6));
      dialect = dialect.withGap(Duration.ofNanos((long) (seconds * 1e9)));
    }
    double ohms =
        rig.resistanceOhms()
            .orElseThrow(
                () ->
                    heater.wrong("resistance_ohm", "the heater's resistance, as a meter reads it"));
    double unlimited = Double.POSITIVE_INFINITY;
    Load load =
        new Load(
            ohms,
            heater.number("max_voltage_v", Range.POSITIVE, korad ? KORAD_VOLTS : unlimited),
            heater.number("max_current_a", Range.POSITIVE, korad ? KORAD_AMPS : unlimited));
    return new SupplySettings(port, korad, channel, terminated, dialect, load);
  }

  private static SupplyDialect scpi(Section heater, int channel) {
    String dialect =
        heater.choice(
            "dialect", List.of("plain", "single", "rigol", "siglent", "keysight"), "plain");
    return switch (dialect) {
      case "rigol" -> SupplyDialect.rigol(channel);
      case "siglent" -> SupplyDialect.siglent(channel);
      case "keysight" -> SupplyDialect.keysight(channel);
      default -> {
        if (channel != 1) {
          throw heater.error(
              "channel",
              "cannot be chosen in the " + dialect + " dialect. Set dialect to the supply's make.");
        }
        yield dialect.equals("single") ? SupplyDialect.single() : SupplyDialect.plain();
      }
    };
  }
}
