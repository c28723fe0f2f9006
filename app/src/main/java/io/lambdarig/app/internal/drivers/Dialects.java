package io.lambdarig.app.internal.drivers;

import io.lambdarig.device.internal.Settings;
import io.lambdarig.device.serial.SupplyDialect;
import io.lambdarig.device.serial.internal.LineStyle;
import io.lambdarig.device.serial.internal.SupplyCommands;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads how a supply that is spoken to in text is to be addressed. */
final class Dialects {
  static final List<String> KEYS =
      Stream.concat(Stream.of(LineStyle.TERMINATOR, LineStyle.GAP), SupplyCommands.KEYS.stream())
          .toList();

  private Dialects() {}

  static int channel(Settings heater) {
    return heater.integer("channel", 1, 4, 1);
  }

  static SupplyDialect scpi(Settings heater) {
    int channel = channel(heater);
    String name =
        heater.choice(
            "dialect", List.of("plain", "single", "rigol", "siglent", "keysight"), "plain");
    SupplyDialect dialect =
        switch (name) {
          case "rigol" -> SupplyDialect.rigol(channel);
          case "siglent" -> SupplyDialect.siglent(channel);
          case "keysight" -> SupplyDialect.keysight(channel);
          default -> {
            if (channel != 1) {
              throw heater.error(
                  "channel",
                  "cannot be chosen in the "
                      + name
                      + " dialect. Set dialect to the supply's make.");
            }
            yield name.equals("single") ? SupplyDialect.single() : SupplyDialect.plain();
          }
        };
    heater.choice(LineStyle.TERMINATOR, List.of("lf", "crlf", "cr"), "");
    return heater.has("channel") ? dialect : dialect.withOutputAssumed();
  }

  static SupplyDialect korad(Settings heater) {
    heater.choice(LineStyle.TERMINATOR, List.of("none", "lf"), "");
    return SupplyDialect.korad();
  }

  /** With no line end, only a pause sets one command apart from the next. */
  static SupplyDialect own(Settings heater) {
    SupplyCommands.read(heater).requireWhole(heater);
    boolean unended = LineStyle.terminator(heater).equals(Optional.of(""));
    return SupplyDialect.empty(channel(heater)).withGap(Duration.ofMillis(unended ? 80 : 0));
  }

  /** The dialect with the rig's own commands, line end and pause in the place of its. */
  static SupplyDialect adapt(SupplyDialect dialect, Settings heater) {
    SupplyDialect told = dialect.withCommands(SupplyCommands.read(heater));
    SupplyDialect ended = LineStyle.terminator(heater).map(told::withTerminator).orElse(told);
    return LineStyle.gap(heater).map(ended::withGap).orElse(ended);
  }
}
