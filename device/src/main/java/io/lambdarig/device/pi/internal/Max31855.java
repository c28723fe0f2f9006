package io.lambdarig.device.pi.internal;

import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Reading;
import io.lambdarig.device.internal.Settings;
import io.lambdarig.device.its90.Thermocouple;
import java.nio.ByteBuffer;

/**
 * The MAX31855, corrected to ITS-90. The chip takes its thermocouple for linear, T = T_cj + V/S,
 * which for type K misstates a small rise by up to 13 %. So the voltage is recovered, V = S·(T −
 * T_cj), and converted afresh.
 */
public final class Max31855 implements Converter {
  private static final int RESERVED = 1 << 17 | 1 << 3;
  private static final int ANY_FAULT = 1 << 16;
  private static final int FAULT_CAUSES = 0b111;
  private static final int OPEN = 0b001;

  /** It converts every 70 ms, so the middle of its last conversion is on average as long ago. */
  private static final long MEAN_AGE_NANOS = 70_000_000;

  /** Its slowest conversion, less a little so that sampling at 10 Hz survives jitter. */
  private static final long INTERVAL_NANOS = 95_000_000;

  private final SpiPort link;
  private final Thermocouple type;
  private final Clock clock;
  private long readNanos;

  private Max31855(SpiPort link, Thermocouple type, Clock clock) {
    this.link = link;
    this.type = type;
    this.clock = clock;
  }

  public static Chip read(Settings sensor) {
    Thermocouple type = Chip.thermocouple(sensor);
    if (type == Thermocouple.B) {
      throw sensor.error("thermocouple", "is B, for which no MAX31855 is made; use a MAX31856.");
    }
    return chip(type);
  }

  public static Chip chip(Thermocouple type) {
    return new Chip.OnSpi("MAX31855", 0, (link, clock) -> new Max31855(link, type, clock));
  }

  public static Reading decode(int frame, Thermocouple type, long nanos) {
    // All zeros would be 0 °C at both junctions, but is what a dead chip gives.
    if (frame == 0 || frame == -1) {
      return Faults.NO_SPI_CHIP;
    }
    boolean faulty = (frame & ANY_FAULT) != 0;
    if ((frame & RESERVED) != 0 || faulty != ((frame & FAULT_CAUSES) != 0)) {
      return Faults.GARBLED;
    }
    if (faulty) {
      return (frame & OPEN) != 0 ? Faults.OPEN : Faults.SHORT;
    }
    double linearCelsius = (frame >> 18) * 0.25;
    double coldJunctionCelsius = ((short) frame >> 4) * 0.0625;
    double millivolts = millivoltsPerKelvin(type) * (linearCelsius - coldJunctionCelsius);
    double celsius = type.celsius(millivolts, coldJunctionCelsius);
    return Double.isNaN(celsius) ? Faults.OUT_OF_RANGE : new Reading.Temperature(celsius, nanos);
  }

  @Override
  public void start() {
    readNanos = clock.nanos();
  }

  @Override
  public Reading poll() throws InstrumentException {
    long now = clock.nanos();
    if (now - readNanos < INTERVAL_NANOS) {
      return new Reading.Pending();
    }
    readNanos = now;
    int frame = ByteBuffer.wrap(link.transfer(new byte[Integer.BYTES])).getInt();
    return decode(frame, type, now - MEAN_AGE_NANOS);
  }

  private static double millivoltsPerKelvin(Thermocouple type) {
    return switch (type) {
      case K -> 0.041276;
      case J -> 0.057953;
      case T -> 0.05218;
      case E -> 0.076373;
      case N -> 0.036256;
      case R -> 0.010506;
      case S -> 0.009587;
      case B -> throw new IllegalArgumentException("No MAX31855 reads type B; use a MAX31856.");
    };
  }
}
