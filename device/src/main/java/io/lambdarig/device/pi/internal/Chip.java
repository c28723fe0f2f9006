package io.lambdarig.device.pi.internal;

import io.lambdarig.device.Clock;
import io.lambdarig.device.internal.Settings;
import io.lambdarig.device.its90.Thermocouple;
import java.util.function.BiFunction;

/** A thermometer chip with its settings: how it is reached, and what speaks to it then. */
public sealed interface Chip {
  /** As messages call it. */
  String name();

  /** One on SPI, in mode 0 to 3. */
  record OnSpi(String name, int mode, BiFunction<SpiPort, Clock, Converter> converter)
      implements Chip {}

  /** One on I²C, whose pins choose among these addresses. The highest is the usual one. */
  record OnI2c(
      String name,
      int lowestAddress,
      int highestAddress,
      BiFunction<I2cPort, Clock, Converter> converter)
      implements Chip {}

  /** A sensor's key thermocouple. */
  static Thermocouple thermocouple(Settings sensor) {
    return Thermocouple.valueOf(sensor.choice("thermocouple", Thermocouple.letters(), "K"));
  }
}
