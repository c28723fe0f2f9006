package io.lambdarig.device.pi.internal;

import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Reading;
import io.lambdarig.device.internal.Settings;
import io.lambdarig.device.its90.Thermocouple;
import java.util.List;

/**
 * The MAX31856, which linearises on the chip. Each reading starts one conversion. Unlike the
 * continuous mode, that tells when the temperature was measured, never gives a value twice, and
 * tests for an open probe every time rather than once in sixteen.
 */
public final class Max31856 implements Converter {
  private static final int WRITE = 0x80;
  private static final int ONE_SHOT = 0x40;
  private static final int OPEN_CIRCUIT_TEST = 0x10;
  private static final int REJECT_50_HERTZ = 0x01;
  private static final int CR1_AT_RESET = 0x03;
  private static final String TYPE_CODES = "BEJKNRST";

  /** Places in the reply to a read from address 0, which begins with one idle byte. */
  private static final int CR0 = 1;

  private static final int CR1 = 2;
  private static final int TEMPERATURE = 0x0C + 1;
  private static final int STATUS = 0x0F + 1;

  private static final int OPEN = 0x01;
  private static final int OVER_OR_UNDER_VOLTAGE = 0x02;
  private static final int EITHER_JUNCTION_OUT_OF_RANGE = 0xC0;

  private static final long OPEN_TEST_NANOS = 13_000_000;

  /** Conversions may take this much longer than is typical. */
  private static final long SPREAD_NANOS = 13_000_000;

  private final SpiPort link;
  private final Clock clock;
  private final int cr0;
  private final int cr1;
  private final long conversionNanos;
  private long startedNanos;

  private Max31856(SpiPort link, Thermocouple type, int mainsHertz, Clock clock) {
    if (mainsHertz != 50 && mainsHertz != 60) {
      throw new IllegalArgumentException("mainsHertz is " + mainsHertz + "; give 50 or 60.");
    }
    this.link = link;
    this.clock = clock;
    cr0 = OPEN_CIRCUIT_TEST | (mainsHertz == 50 ? REJECT_50_HERTZ : 0);
    cr1 = TYPE_CODES.indexOf(type.name());
    conversionNanos = mainsHertz == 50 ? 169_000_000 : 143_000_000;
  }

  public static Chip read(Settings sensor) {
    String mainsHertz = sensor.choice("mains_hz", List.of("50", "60"), "50");
    return chip(Chip.thermocouple(sensor), Integer.parseInt(mainsHertz));
  }

  public static Chip chip(Thermocouple type, int mainsHertz) {
    return new Chip.OnSpi(
        "MAX31856", 1, (link, clock) -> new Max31856(link, type, mainsHertz, clock));
  }

  /** The three temperature bytes hold 19 bits in two's complement, in steps of 1/128 K. */
  public static double celsius(byte high, byte middle, byte low) {
    return ((high << 16 | (middle & 0xFF) << 8 | (low & 0xFF)) >> 5) / 128.0;
  }

  /** The filter may change only while the chip is stopped, so the first write stops it. */
  @Override
  public void start() throws InstrumentException {
    link.transfer(new byte[] {(byte) WRITE, (byte) cr0, (byte) cr1});
    convert();
  }

  @Override
  public Reading poll() throws InstrumentException {
    long elapsed = clock.nanos() - startedNanos;
    long due = OPEN_TEST_NANOS + conversionNanos + SPREAD_NANOS;
    if (elapsed < due) {
      return new Reading.Pending();
    }
    byte[] reply = link.transfer(new byte[STATUS + 1]);
    int control = Byte.toUnsignedInt(reply[CR0]);
    int type = Byte.toUnsignedInt(reply[CR1]);
    // The chip has no identity to read, and all zeros or all ones decode as about 0 °C.
    if ((control & ~ONE_SHOT) != cr0 || type != cr1) {
      start();
      if (control == type && (control == 0 || control == 0xFF)) {
        return Faults.NO_SPI_CHIP;
      }
      return control == 0 && type == CR1_AT_RESET ? Faults.RESTARTED : Faults.GARBLED;
    }
    boolean converting = (control & ONE_SHOT) != 0;
    if (converting && reply[STATUS] == 0 && elapsed < 2 * due) {
      return new Reading.Pending();
    }
    long measuredNanos = startedNanos + OPEN_TEST_NANOS + conversionNanos / 2;
    convert();
    if ((reply[STATUS] & OVER_OR_UNDER_VOLTAGE) != 0) {
      return Faults.SHORT;
    } else if ((reply[STATUS] & OPEN) != 0) {
      return Faults.OPEN;
    } else if ((reply[STATUS] & EITHER_JUNCTION_OUT_OF_RANGE) != 0) {
      return Faults.OUT_OF_RANGE;
    } else if (converting) {
      return Faults.STALLED;
    }
    return new Reading.Temperature(
        celsius(reply[TEMPERATURE], reply[TEMPERATURE + 1], reply[TEMPERATURE + 2]), measuredNanos);
  }

  private void convert() throws InstrumentException {
    link.transfer(new byte[] {(byte) WRITE, (byte) (cr0 | ONE_SHOT)});
    startedNanos = clock.nanos();
  }
}
