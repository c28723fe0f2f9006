package io.lambdarig.sim.chip;

import io.lambdarig.sim.chip.internal.I2cChip;
import io.lambdarig.sim.chip.internal.Timeline;
import io.lambdarig.sim.chip.internal.Troubles;
import io.lambdarig.sim.fault.Fault.Kind;
import java.nio.ByteBuffer;
import java.util.OptionalDouble;

/**
 * The INA226 and INA260, ahead of the switch and converting continuously. The chip samples the
 * shunt and the bus in turn, so settings that do not suit the PWM misread its current here too.
 */
final class InaModel implements I2cChip {
  private static final int[] AVERAGES = {1, 4, 16, 64, 128, 256, 512, 1024};
  private static final double[] CONVERSION_MILLIS = {
    0.14, 0.204, 0.332, 0.588, 1.1, 2.116, 4.156, 8.244
  };
  private static final int SETTINGS_AT_RESET = 0x127;
  private static final int RESET_BIT = 0x8000;

  private final HeaterCircuit circuit;
  private final Troubles troubles;
  private final Timeline timeline;

  /** An INA226's shunt; an INA260 has its own. */
  private final OptionalDouble shuntOhms;

  private int settings = SETTINGS_AT_RESET;
  private int calibration;
  private double startedSeconds;
  private long flaggedWindows;

  InaModel(HeaterCircuit circuit, Troubles troubles, Timeline timeline, OptionalDouble shuntOhms) {
    this.circuit = circuit;
    this.troubles = troubles;
    this.timeline = timeline;
    this.shuntOhms = shuntOhms;
    troubles.atEdges(Kind.RESET, () -> configure(RESET_BIT));
  }

  @Override
  public Troubles troubles() {
    return troubles;
  }

  @Override
  public byte[] read(int register) {
    boolean ina226 = shuntOhms.isPresent();
    return I2cChip.word(
        switch (register) {
          case 0x00 -> (ina226 ? 0x4000 : 0x6000) | settings;
          case 0x01 -> shuntSteps();
          case 0x02 -> busSteps();
          case 0x03 -> // The power.
              ina226 ? currentSteps() * busSteps() / 20_000 : shuntSteps() * busSteps() / 6400;
          case 0x04 -> currentSteps();
          case 0x05 -> calibration;
          case 0x06 -> takeReadyFlag() ? 0x08 : 0;
          case 0xFE -> 0x5449; // The maker, "TI".
          case 0xFF -> ina226 ? 0x2260 : 0x2270;
          default -> 0;
        });
  }

  @Override
  public void write(int register, byte[] bytes) {
    int value = Short.toUnsignedInt(ByteBuffer.wrap(bytes).getShort());
    if (register == 0x00) {
      configure(value);
    } else if (register == 0x05) {
      calibration = value & 0x7FFF;
    }
  }

  private void configure(int value) {
    boolean reset = (value & RESET_BIT) != 0;
    settings = reset ? SETTINGS_AT_RESET : value & 0x0FFF;
    calibration = reset ? 0 : calibration;
    startedSeconds = timeline.seconds();
    flaggedWindows = 0;
  }

  private boolean takeReadyFlag() {
    boolean ready = windows() > flaggedWindows && !troubles.has(Kind.LATE);
    flaggedWindows = windows();
    return ready;
  }

  private long busSteps() {
    return windows() == 0 ? 0 : Math.round(circuit.volts() / 1.25e-3);
  }

  private long currentSteps() {
    return shuntSteps() * calibration / 2048;
  }

  /** The mean over the last whole window. The converter clips each pulse at its full scale. */
  private long shuntSteps() {
    if (windows() == 0) {
      return 0;
    }
    double amperesPerStep = shuntOhms.isPresent() ? 2.5e-6 / shuntOhms.getAsDouble() : 1.25e-3;
    double peakSteps = Math.min(Short.MAX_VALUE, circuit.peakAmperes() / amperesPerStep);
    double share = 0;
    for (int sample = 0; sample < averages(); sample++) {
      double from = startedSeconds + ((windows() - 1) * averages() + sample) * pairSeconds();
      share += circuit.closedShare(from, from + shuntSeconds()) / averages();
    }
    return Math.round(share * peakSteps);
  }

  private long windows() {
    boolean running = (settings & 7) == 7;
    return running
        ? (long) ((timeline.seconds() - startedSeconds) / (averages() * pairSeconds()))
        : 0;
  }

  private int averages() {
    return AVERAGES[settings >> 9 & 7];
  }

  private double shuntSeconds() {
    return CONVERSION_MILLIS[settings >> 3 & 7] / 1000;
  }

  private double pairSeconds() {
    return shuntSeconds() + CONVERSION_MILLIS[settings >> 6 & 7] / 1000;
  }
}
