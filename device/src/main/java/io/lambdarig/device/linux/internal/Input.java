package io.lambdarig.device.linux.internal;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One channel of a device, in the kernel's terms. */
interface Input {
  /** What a channel measures. */
  enum Unit {
    CELSIUS("a temperature"),
    VOLTS("a voltage"),
    OHMS("a resistance"),
    /** Of a reference resistor's. */
    RATIO("a ratio of resistances");

    final String words;

    Unit(String words) {
      this.words = words;
    }
  }

  /**
   * One measurement.
   *
   * @param conversionNanos how long before the read's end it began, or 0 if it took the whole read
   */
  record Value(double number, long conversionNanos) {}

  Unit unit();

  /** Blocks for as long as the kernel does. */
  Value read() throws Sysfs.Trouble;

  /** For how long the kernel gives the same measurement again. */
  default long cachedNanos() {
    return 0;
  }

  /** The channel of this name, or with "" the device's only one or its plain temperature. */
  static Input of(Sysfs.Device device, String channel) throws Sysfs.Trouble {
    return switch (device.kind()) {
      case ONE_WIRE -> new OneWire(device.folder());
      case IIO -> new Iio(device, choose(device, Iio.FILES, channel));
      case HWMON -> new Hwmon(device.folder(), choose(device, Hwmon.FILES, channel));
    };
  }

  private static String choose(Sysfs.Device device, Pattern files, String channel)
      throws Sysfs.Trouble {
    List<String> channels =
        Sysfs.entries(device.folder()).stream()
            .map(files::matcher)
            .filter(Matcher::matches)
            .map(file -> file.group(1))
            .distinct()
            .toList();
    String wanted = !channel.isEmpty() ? channel : channels.size() == 1 ? channels.get(0) : "temp";
    if (!channels.contains(wanted)) {
      throw new Sysfs.Trouble(
          channels.isEmpty()
              ? "measures no temperature, voltage or resistance. Check the key device"
              : "needs the key channel to be one of: " + String.join(", ", channels));
    }
    return wanted;
  }
}
