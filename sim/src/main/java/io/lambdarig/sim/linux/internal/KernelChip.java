package io.lambdarig.sim.linux.internal;

import io.lambdarig.sim.fault.Fault;
import io.lambdarig.sim.internal.Probe;
import io.lambdarig.sim.internal.Setup;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/**
 * A sensor as its Linux driver shows it. Which chip it is follows from the probe's keys.
 *
 * @param folder the device's, from the top of sysfs
 * @param links to make, each from its path to its target, both from the top of sysfs
 * @param constants the files that never change
 * @param files those that measure when they are read
 * @param conversionMillis how long such a read blocks
 */
public record KernelChip(
    String folder,
    Map<String, String> links,
    Map<String, String> constants,
    Map<String, Supplier<String>> files,
    int conversionMillis) {

  /** An ADS1115 in its range of 4.096 V. */
  private static final double ADC_MILLIVOLTS = 0.125;

  private static final int TOP_COUNT = 32_767;
  private static final double USUAL_EXCITATION_VOLTS = 3.3;

  /** {@code number} is the one that the kernel happens to give its folder. */
  public static KernelChip of(Probe probe, int number) {
    Setup keys = probe.keys();
    String device = keys.text("device", "");
    String channel = keys.text("channel", "");
    if (device.matches("\\p{XDigit}{2}-\\p{XDigit}{12}")) {
      return new KernelChip(
          "bus/w1/devices/" + device,
          Map.of(),
          Map.of(),
          Map.of("w1_slave", () -> ds18b20(probe)),
          750);
    }
    if (keys.has("reference_ohm")) {
      Supplier<String> raw = () -> count(probe.ohms() / keys.value("reference_ohm", 1) * 32_768);
      Map<String, String> constants = Map.of("in_temp_scale", "31.250000", "fault_ovuv", "0");
      return iio(device, "max31865", number, constants, Map.of("in_temp_raw", raw), 64);
    }
    if (keys.has("series_ohm") || keys.has("slope_mv_k")) {
      return ads1115(probe, number);
    }
    if (channel.matches("temp\\d+")) {
      String folder = "devices/" + device + "/hwmon/hwmon" + number;
      return new KernelChip(
          folder,
          Map.of("class/hwmon/hwmon" + number, folder, folder + "/device", "devices/" + device),
          Map.of("name", "tmp117"),
          Map.of(
              channel + "_input", () -> String.valueOf(Math.round(1000 * probe.celsius())),
              channel + "_fault", () -> Double.isNaN(probe.celsius()) ? "1" : "0"),
          0);
    }
    if (probe.isResistive()) {
      Supplier<String> ohms = () -> String.valueOf(probe.ohms());
      String file = "in_" + keys.text("channel", "resistance") + "_input";
      return iio(device, "ohmmeter", number, Map.of(), Map.of(file, ohms), 0);
    }
    // An infrared MLX90614, whose count is in fiftieths of a kelvin.
    Supplier<String> raw =
        () -> Double.isNaN(probe.celsius()) ? "" : count(50 * (probe.celsius() + 273.15));
    Map<String, String> constants =
        Map.of("in_temp_scale", "20", "in_temp_offset", "-13657.500000");
    String file = "in_" + keys.text("channel", "temp") + "_raw";
    return iio(device, "mlx90614", number, constants, Map.of(file, raw), 0);
  }

  private static KernelChip iio(
      String device,
      String driver,
      int number,
      Map<String, String> constants,
      Map<String, Supplier<String>> files,
      int conversionMillis) {
    String folder = "devices/" + device + "/iio:device" + number;
    Map<String, String> named = new HashMap<>(constants);
    named.put("name", driver);
    return new KernelChip(
        folder,
        Map.of("bus/iio/devices/iio:device" + number, folder),
        named,
        files,
        conversionMillis);
  }

  private static KernelChip ads1115(Probe probe, int number) {
    Setup keys = probe.keys();
    double across = 1000 * keys.value("excitation_v", USUAL_EXCITATION_VOLTS);
    Map<String, DoubleSupplier> millivolts = new HashMap<>();
    millivolts.put(
        keys.text("channel", "voltage0"),
        () -> {
          if (keys.has("slope_mv_k")) {
            return keys.value("zero_mv", 0) + keys.value("slope_mv_k", 0) * probe.celsius();
          }
          double ofSeries = across / (1 + probe.ohms() / keys.value("series_ohm", 1));
          return keys.text("probe_side", "").equalsIgnoreCase("supply")
              ? ofSeries
              : across - ofSeries;
        });
    if (keys.has("excitation_channel")) {
      millivolts.put(keys.text("excitation_channel", ""), () -> across);
    }
    Map<String, String> constants = new HashMap<>();
    Map<String, Supplier<String>> files = new HashMap<>();
    millivolts.forEach(
        (channel, input) -> {
          constants.put("in_" + channel + "_scale", "0.125000000");
          constants.put("scan_elements/in_" + channel + "_type", "le:s16/16>>0");
          files.put("in_" + channel + "_raw", () -> count(input.getAsDouble() / ADC_MILLIVOLTS));
        });
    // The kernel's driver gives both of its chips this name.
    return iio(keys.text("device", ""), "ads1015", number, constants, files, 16);
  }

  /** An input that is open floats to the top. */
  private static String count(double exact) {
    return String.valueOf(exact < TOP_COUNT ? Math.round(exact) : TOP_COUNT);
  }

  /** What w1_therm prints: the chip's nine bytes, whether their CRC holds, and the temperature. */
  private static String ds18b20(Probe probe) {
    double celsius = probe.celsius();
    if (Double.isNaN(celsius)) {
      return probe.has(Fault.Kind.OPEN) ? "" : report(new byte[9], true);
    }
    boolean restarted = probe.has(Fault.Kind.RESET);
    int sixteenths = restarted ? 85 * 16 : (int) Math.round(16 * Math.min(celsius, 127.9375));
    int count = restarted ? 12 : 16 - (sixteenths & 15);
    byte[] bytes = {
      (byte) sixteenths, (byte) (sixteenths >> 8), 0x4B, 0x46, 0x7F, -1, (byte) count, 0x10, 0
    };
    int crc = 0;
    for (int bit = 0; bit < 64; bit++) {
      crc = (crc >> 1) ^ (((crc ^ (bytes[bit / 8] >> (bit % 8))) & 1) * 0x8C);
    }
    bytes[8] = (byte) crc;
    boolean garbled = probe.has(Fault.Kind.GARBAGE);
    bytes[0] = (byte) (bytes[0] ^ (garbled ? 0x40 : 0));
    return report(bytes, !garbled);
  }

  private static String report(byte[] bytes, boolean sound) {
    String hex = HexFormat.ofDelimiter(" ").formatHex(bytes);
    int thousandths = (bytes[1] << 8 | (bytes[0] & 0xFF)) * 1000 / 16;
    return hex
        + " : crc="
        + hex.substring(24)
        + (sound ? " YES\n" : " NO\n")
        + hex
        + " t="
        + thousandths;
  }
}
