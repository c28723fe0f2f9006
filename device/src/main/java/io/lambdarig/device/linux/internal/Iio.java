package io.lambdarig.device.linux.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A channel of an IIO device. Its value is in_CHANNEL_input, or else (raw + offset)·scale, in
 * thousandths of a degree, in millivolts or in ohms.
 */
final class Iio implements Input {
  static final Pattern FILES =
      Pattern.compile("in_((?:temp|voltage|resistance)[\\w-]*?)_(?:raw|input)");

  private static final List<String> FAULT_FLAGS = List.of("fault_ovuv", "fault_oc");
  private static final int TOP_OF_15_BITS = 32_767;

  /** How the kernel describes a channel's counts: "le:s12/16>>4" is signed, with 12 bits. */
  private static final Pattern SCAN_TYPE = Pattern.compile("[bl]e:([su])([1-9]\\d?)/.*");

  /** The kernel gives an ADS1015 and an ADS1115 one name, and both have a scale of 0.125. */
  private static final List<Double> ENDS_OF_12_OR_16_BITS =
      List.of(-2048.0, 2047.0, -32_768.0, 32_767.0);

  private final Path folder;
  private final String channel;
  private final Unit unit;

  /** The counts that a converter also gives for any voltage beyond its range. */
  private final List<Double> clipped;

  Iio(Sysfs.Device device, String channel) {
    folder = device.folder();
    this.channel = channel;
    String driver = Sysfs.optional(folder, "name").orElse("");
    clipped = channel.startsWith("voltage") ? endsOfRange(driver) : List.of();
    if (driver.equals("max31865")) {
      // Its count is R/R_ref in 15 bits. It calls that a temperature, but its scale alone would
      // make 0 °C read as 238 °C.
      unit = Unit.RATIO;
    } else if (channel.startsWith("temp")) {
      unit = Unit.CELSIUS;
    } else {
      unit = channel.startsWith("voltage") ? Unit.VOLTS : Unit.OHMS;
    }
  }

  private List<Double> endsOfRange(String driver) {
    String file = "scan_elements/in_" + channel + "_type";
    Matcher type = SCAN_TYPE.matcher(Sysfs.optional(folder, file).orElse(""));
    if (!type.matches()) {
      return driver.matches("ads1[01]15") ? ENDS_OF_12_OR_16_BITS : List.of();
    }
    double counts = Math.pow(2, Integer.parseInt(type.group(2)));
    return type.group(1).equals("s") ? List.of(-counts / 2, counts / 2 - 1) : List.of(counts - 1);
  }

  @Override
  public Unit unit() {
    return unit;
  }

  @Override
  public Value read() throws Sysfs.Trouble {
    Path processed = folder.resolve("in_" + channel + "_input");
    double value = Files.exists(processed) ? Sysfs.number(processed) : fromRaw();
    for (String flag : FAULT_FLAGS) {
      if (Sysfs.number(folder, List.of(flag), 0) != 0) {
        throw new Sysfs.Trouble("has " + flag + " set. Check for an open or shorted probe");
      }
    }
    return new Value(unit == Unit.CELSIUS || unit == Unit.VOLTS ? value / 1000 : value, 0);
  }

  /** The scale is read each time, since any program may change the converter's range. */
  private double fromRaw() throws Sysfs.Trouble {
    double raw = Sysfs.number(folder.resolve("in_" + channel + "_raw"));
    if (unit == Unit.RATIO) {
      if (raw <= 0 || raw >= TOP_OF_15_BITS) {
        throw new Sysfs.Trouble(
            "has an open or shorted probe, or no chip. Check its wires, and the board's jumpers for"
                + " 2, 3 or 4 wires");
      }
      return raw / (TOP_OF_15_BITS + 1);
    }
    double scale = Sysfs.number(folder, attribute("scale"), Double.NaN);
    if (Double.isNaN(scale)) {
      throw new Sysfs.Trouble("has no scale for " + channel + ", so its counts have no unit");
    }
    if (clipped.contains(raw)) {
      throw new Sysfs.Trouble(
          String.format(
              Locale.ROOT,
              "is at the %s of its range, %.3f V. Check for an open probe, or widen the range in"
                  + " in_%s_scale",
              raw > 0 ? "top" : "bottom",
              raw * scale / 1000,
              channel));
    }
    return (raw + Sysfs.number(folder, attribute("offset"), 0)) * scale;
  }

  /** A channel's own file, then the one that its type shares, then the whole device's. */
  private List<String> attribute(String name) {
    String type = channel.replaceAll("\\d|_.*", "");
    return List.of("in_" + channel + "_" + name, "in_" + type + "_" + name, "in_" + name, name);
  }
}
