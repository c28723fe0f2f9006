package io.lambdarig.device.linux.internal;

import java.nio.file.Path;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A DS18B20 or a relative, through w1_therm. Its file w1_slave is used, since the plainer file
 * temperature shows neither the CRC nor the bytes that tell a restart from a true 85 °C:
 *
 * <pre>
 * 91 01 4b 46 7f ff 0f 10 25 : crc=25 YES
 * 91 01 4b 46 7f ff 0f 10 25 t=25062
 * </pre>
 */
final class OneWire implements Input {
  static final String FILE = "w1_slave";

  private static final Pattern REPORT =
      Pattern.compile(
          "((?:\\p{XDigit}{2} ){9}): crc=\\p{XDigit}{2} (YES|NO)\\s+(?:\\p{XDigit}{2}"
              + " ){9}t=(-?\\d{1,9})");

  private static final double POWER_ON_CELSIUS = 85;

  /**
   * After a conversion this byte is 16 minus the reading's sixteenths of a degree, so 16 at a true
   * 85 °C. After power-on it is 12.
   */
  private static final int COUNT_BYTE = 6;

  private static final int CONFIGURATION_BYTE = 4;
  private static final long TWELVE_BITS_NANOS = 750_000_000;

  /**
   * Clones do not set that byte, so their 85 °C is believed only after a reading this near to it.
   */
  private static final double NEAR_KELVIN = 2;

  private final Path file;
  private final String family;
  private double lastCelsius = Double.NaN;

  OneWire(Path folder) {
    file = folder.resolve(FILE);
    family = String.valueOf(folder.getFileName()).replaceFirst("-.*", "");
  }

  @Override
  public Unit unit() {
    return Unit.CELSIUS;
  }

  @Override
  public Value read() throws Sysfs.Trouble {
    Matcher report = REPORT.matcher(Sysfs.text(file));
    // A line that is held low reads as all zeros, whose CRC is sound.
    if (!report.matches() || report.group(1).matches("(00 )+|(ff )+")) {
      throw new Sysfs.Trouble("does not answer. Check its wires and its pull-up resistor");
    }
    if (report.group(2).equals("NO")) {
      throw new Sysfs.Trouble(
          "failed its CRC. Check its pull-up resistor, and keep its wires from the heater's");
    }
    byte[] bytes = HexFormat.ofDelimiter(" ").parseHex(report.group(1).strip());
    double celsius = Integer.parseInt(report.group(3)) / 1000.0;
    if (celsius == POWER_ON_CELSIUS
        && bytes[COUNT_BYTE] != 0x10
        && !(Math.abs(celsius - lastCelsius) < NEAR_KELVIN)) {
      throw new Sysfs.Trouble(
          "reads 85 °C, its value at power-on, so it has restarted. Give it 3.3 V on a third wire");
    }
    // Family 3b includes the MAX31850, whose thermocouple reads 2047.75 °C when open.
    boolean thermocouple = family.equals("3b");
    if (celsius < (thermocouple ? -270 : -55) || celsius > (thermocouple ? 1800 : 125)) {
      throw new Sysfs.Trouble(
          "reads " + celsius + " °C, outside its range. It is too hot, broken or short of power");
    }
    lastCelsius = celsius;
    int bitsShort = family.matches("22|28|42") ? 3 - (bytes[CONFIGURATION_BYTE] >> 5 & 3) : 0;
    return new Value(celsius, thermocouple ? 0 : TWELVE_BITS_NANOS >> bitsShort);
  }
}
