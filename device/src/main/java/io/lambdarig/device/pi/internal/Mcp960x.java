package io.lambdarig.device.pi.internal;

import io.lambdarig.device.Clock;
import io.lambdarig.device.Reading;
import io.lambdarig.device.internal.Settings;
import io.lambdarig.device.its90.Thermocouple;

/**
 * The MCP9600 and MCP9601, converting continuously at 18 bits with the filter off. Only the MCP9601
 * notices an open or shorted thermocouple.
 */
public final class Mcp960x implements Converter {
  private static final int HOT_JUNCTION = 0x00;
  private static final int DIFFERENCE = 0x01;
  private static final int COLD_JUNCTION = 0x02;
  private static final int STATUS = 0x04;
  private static final int SENSOR_CONFIGURATION = 0x05;
  private static final int DEVICE_CONFIGURATION = 0x06;
  private static final int IDENTITY = 0x20;

  private static final int MCP9600 = 0x40;
  private static final int MCP9601 = 0x41;
  private static final int NEW_VALUE = 0x40;
  private static final int SHORTED = 0x20;
  private static final int INPUT_OUT_OF_RANGE = 0x10;
  private static final String TYPE_CODES = "KJTNSEBR";

  private static final long CONVERSION_NANOS = 320_000_000;
  private static final long STALLED_NANOS = 3 * CONVERSION_NANOS;
  private static final double MOST_DISAGREEMENT_KELVIN = 1;

  private static final Reading ANOTHER_CHIP =
      new Reading.Fault(
          "does not identify itself as an MCP9600 or MCP9601; check the sensor's driver and"
              + " address, and the chip's wires");
  private static final Reading MISREAD =
      new Reading.Fault(
          "sent one byte twice, as happens when the Pi mishandles clock stretching; use a software"
              + " bus (dtoverlay=i2c-gpio)");

  private final I2cPort link;
  private final Clock clock;
  private final int sensorConfiguration;
  private boolean configured;
  private long polledNanos;
  private long convertedNanos;

  private Mcp960x(I2cPort link, Thermocouple type, Clock clock) {
    this.link = link;
    this.clock = clock;
    sensorConfiguration = TYPE_CODES.indexOf(type.name()) << 4;
  }

  public static Chip read(Settings sensor) {
    return chip(Chip.thermocouple(sensor));
  }

  public static Chip chip(Thermocouple type) {
    return new Chip.OnI2c("MCP960x", 0x60, 0x67, (link, clock) -> new Mcp960x(link, type, clock));
  }

  public static double celsius(int word) {
    return (short) word * 0.0625;
  }

  @Override
  public void start() {
    configured = false;
  }

  @Override
  public Reading poll() {
    try {
      int identityAndRevision = link.read(IDENTITY, 2);
      int identity = identityAndRevision >> 8;
      if (identity != MCP9600 && identity != MCP9601) {
        return ANOTHER_CHIP;
      }
      if (repeatsAByte(identityAndRevision)) { // The bus sends each high byte twice.
        return MISREAD;
      }
      if (!configured) {
        configure();
        return new Reading.Pending();
      }
      if (link.read(SENSOR_CONFIGURATION, 1) != sensorConfiguration) {
        configure();
        return Faults.RESTARTED;
      }
      return newValue(identity);
    } catch (I2cPort.NoAnswer e) {
      return new Reading.Fault(link.silence());
    }
  }

  /** Clears the flag last, to drop a value that was converted under other settings. */
  private void configure() throws I2cPort.NoAnswer {
    link.write(SENSOR_CONFIGURATION, (byte) sensorConfiguration);
    link.write(DEVICE_CONFIGURATION, (byte) 0);
    link.write(STATUS, (byte) 0);
    configured = true;
    polledNanos = clock.nanos();
    convertedNanos = polledNanos;
  }

  private Reading newValue(int identity) throws I2cPort.NoAnswer {
    int status = link.read(STATUS, 1);
    long now = clock.nanos();
    // The conversion ended at some time since the last poll, and within the last period.
    long endedNanos = now - Math.min(now - polledNanos, CONVERSION_NANOS) / 2;
    polledNanos = now;
    if ((status & NEW_VALUE) == 0) {
      return now - convertedNanos > STALLED_NANOS ? Faults.STALLED : new Reading.Pending();
    }
    convertedNanos = now;
    int word = link.read(HOT_JUNCTION, 2);
    link.write(STATUS, (byte) 0);
    if ((status & SHORTED) != 0) {
      return Faults.SHORT;
    } else if ((status & INPUT_OUT_OF_RANGE) != 0) {
      return identity == MCP9601 ? Faults.OPEN : Faults.OUT_OF_RANGE;
    } else if (repeatsAByte(word)
        && !isSum(word, link.read(COLD_JUNCTION, 2), link.read(DIFFERENCE, 2))) {
      return MISREAD;
    }
    return new Reading.Temperature(celsius(word), endedNanos - CONVERSION_NANOS / 2);
  }

  /**
   * Whether the hot junction's word is the sum of the other two, as the chip computes it. That
   * tells a true 16.0625 °C (01 01) from a high byte sent twice.
   */
  public static boolean isSum(int hot, int cold, int difference) {
    return Math.abs(celsius(cold) + celsius(difference) - celsius(hot)) <= MOST_DISAGREEMENT_KELVIN;
  }

  private static boolean repeatsAByte(int word) {
    return word >> 8 == (word & 0xFF);
  }
}
