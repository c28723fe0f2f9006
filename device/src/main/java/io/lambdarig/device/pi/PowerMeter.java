package io.lambdarig.device.pi;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.pi.internal.I2cPort;
import java.util.Optional;

/**
 * An INA226 or INA260. Only its voltage and current are read. An INA226's current register needs a
 * calibration, and reads zero without complaint once a reset has cleared that, so its shunt voltage
 * is read instead.
 */
public final class PowerMeter {
  /** The means over one averaging window. */
  record Measurement(double volts, double amperes) {}

  /** A reading that cannot be used. The message is a clause that follows the meter's name. */
  static final class Trouble extends Exception {
    Trouble(String clause) {
      super(clause);
    }
  }

  /** 16 × (8.244 + 0.14) ms, and a tenth more for the chip's own clock. */
  static final long WINDOW_NANOS = 148_000_000;

  private static final int CONFIGURATION = 0x00;
  private static final int SHUNT = 0x01;
  private static final int BUS_VOLTAGE = 0x02;
  private static final int FLAGS = 0x06;
  private static final int MAKER = 0xFE;
  private static final int DIE = 0xFF;
  private static final int TEXAS_INSTRUMENTS = 0x5449;
  private static final int CONVERSION_READY = 0x08;
  private static final int WRITABLE_SETTINGS = 0x0FFF;

  /**
   * Continuous, 16 averages, the shortest bus time and the longest shunt time. The chip takes the
   * two in turn, so this way it watches the chopped current for 98 % of the time.
   */
  private static final int SETTINGS = 2 << 9 | 7 << 3 | 7;

  private final I2cLink link;
  private final int die;
  private final double amperesPerStep;

  private PowerMeter(I2cLink link, int die, double amperesPerStep) {
    this.link = link;
    this.die = die;
    this.amperesPerStep = amperesPerStep;
  }

  static PowerMeter ina226(I2cLink link, double shuntOhms) {
    return new PowerMeter(link, 0x226, 2.5e-6 / shuntOhms);
  }

  static PowerMeter ina260(I2cLink link) {
    return new PowerMeter(link, 0x227, 1.25e-3);
  }

  String description() {
    return link.description();
  }

  double amperesPerStep() {
    return amperesPerStep;
  }

  void open() throws InstrumentException, Trouble {
    link.open();
    try {
      if (link.read(MAKER, 2) != TEXAS_INSTRUMENTS || link.read(DIE, 2) >> 4 != die) {
        throw new Trouble(
            "identifies itself as another chip; check heater.meter and heater.meter_address");
      }
      configure();
    } catch (I2cPort.NoAnswer e) {
      throw new Trouble(link.silence());
    }
  }

  /** The window that has ended since the last call, if one has. */
  Optional<Measurement> poll() throws Trouble {
    try {
      // At its reset settings the chip samples too briefly to average a chopped current.
      if ((link.read(CONFIGURATION, 2) & WRITABLE_SETTINGS) != SETTINGS) {
        configure();
        throw new Trouble("lost its settings or sent garbage; check the chip's power and wires");
      }
      if ((link.read(FLAGS, 2) & CONVERSION_READY) == 0) {
        return Optional.empty();
      }
      return Optional.of(decode(link.read(BUS_VOLTAGE, 2), link.read(SHUNT, 2)));
    } catch (I2cPort.NoAnswer e) {
      throw new Trouble(link.silence());
    }
  }

  Measurement decode(int busWord, int shuntWord) {
    return new Measurement(busWord * 1.25e-3, (short) shuntWord * amperesPerStep);
  }

  void close() {
    link.close();
  }

  private void configure() throws I2cPort.NoAnswer {
    link.write(CONFIGURATION, (byte) (SETTINGS >> 8), (byte) SETTINGS);
  }
}
