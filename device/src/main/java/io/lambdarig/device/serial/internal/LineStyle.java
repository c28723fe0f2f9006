package io.lambdarig.device.serial.internal;

import io.lambdarig.device.internal.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** What ends a command, and the pause after it, where the rig file says so. */
public final class LineStyle {
  public static final String TERMINATOR = "terminator";
  public static final String GAP = "command_gap_s";

  private LineStyle() {}

  public static Optional<String> terminator(Settings table) {
    return switch (table.choice(TERMINATOR, List.of("lf", "crlf", "cr", "none"), "")) {
      case "lf" -> Optional.of("\n");
      case "crlf" -> Optional.of("\r\n");
      case "cr" -> Optional.of("\r");
      case "none" -> Optional.of("");
      default -> Optional.empty();
    };
  }

  public static Optional<Duration> gap(Settings table) {
    return table.has(GAP)
        ? Optional.of(Duration.ofNanos((long) (table.number(GAP, 0, 0.6) * 1e9)))
        : Optional.empty();
  }
}
