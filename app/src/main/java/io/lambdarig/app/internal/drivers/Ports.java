package io.lambdarig.app.internal.drivers;

import io.lambdarig.device.internal.Settings;
import io.lambdarig.device.serial.Port;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the keys port, baud, parity and stop_bits. */
final class Ports {
  private static final Pattern TCP =
      Pattern.compile("(?i)(?:tcp://)?([\\w.-]+|\\[[0-9a-f:]+]):(\\d{1,5})/?");
  private static final String WANTED =
      "a serial device such as \"/dev/ttyUSB0\", or an address such as \"tcp://192.168.1.50:5025\"";
  static final int USUAL_BAUD = 9600;

  private Ports() {}

  /** The port of the first table. The line's settings may stand in any of those that share it. */
  static Port read(List<DriverKeys> sharing, int usualBaud) {
    DriverKeys first = sharing.get(0);
    String text = first.text("port", "");
    Matcher tcp = TCP.matcher(text);
    if (tcp.matches()) {
      int number = Integer.parseInt(tcp.group(2));
      if (number < 1 || number > 65_535) {
        throw first.wrong("port", "a TCP port from 1 to 65535");
      }
      return new Port.Tcp(tcp.group(1), number);
    }
    if (text.isBlank() || text.contains("://") || text.contains("::") || text.matches("[\\d.]+")) {
      throw first.wrong("port", WANTED);
    }
    Path path = text.matches("COM\\d+") ? Path.of(text) : first.path("port");
    String parity =
        agreed(sharing, "parity", s -> s.choice("parity", List.of("none", "even", "odd"), "none"))
            .orElse("none");
    return new Port.Serial(
        path,
        agreed(sharing, "baud", s -> s.integer("baud", 300, 4_000_000)).orElse(usualBaud),
        Port.Parity.valueOf(parity.toUpperCase(Locale.ROOT)),
        agreed(sharing, "stop_bits", s -> s.integer("stop_bits", 1, 2)).orElse(1));
  }

  /** The one value that the tables of a port give for a key; empty if none gives it. */
  static <T> Optional<T> agreed(
      List<DriverKeys> sharing, String key, Function<Settings, T> reader) {
    Settings giving = Settings.giving(List.copyOf(sharing), key, reader::apply);
    return giving.has(key) ? Optional.of(reader.apply(giving)) : Optional.empty();
  }

  /** The same for two tables exactly when they name the same port. */
  static String identity(DriverKeys section) {
    Port port = read(List.of(section), USUAL_BAUD);
    return port instanceof Port.Serial serial
        ? serial.path().toAbsolutePath().normalize().toString()
        : port.toString();
  }
}
