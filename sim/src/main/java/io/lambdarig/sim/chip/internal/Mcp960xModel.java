package io.lambdarig.sim.chip.internal;

import io.lambdarig.sim.fault.Fault.Kind;

/** The MCP9600 and MCP9601, converting continuously at 18 bits. Other modes are not modelled. */
public final class Mcp960xModel implements I2cChip {
  private static final double CONVERSION_SECONDS = 0.32;
  private static final double MILLIVOLTS_PER_STEP = 0.002;
  private static final int NEW_VALUE = 0x40;
  private static final int SHORTED = 0x20;
  private static final int OUT_OF_RANGE = 0x10;

  private final Junction junction;
  private final Troubles troubles;
  private final boolean mcp9601;
  private int sensorConfiguration;
  private int deviceConfiguration;
  private int status;
  private long hotSteps;

  public static ChipModel mcp9600(Junction junction, Troubles troubles, Timeline timeline) {
    return new Mcp960xModel(junction, troubles, timeline, false);
  }

  public static ChipModel mcp9601(Junction junction, Troubles troubles, Timeline timeline) {
    return new Mcp960xModel(junction, troubles, timeline, true);
  }

  private Mcp960xModel(Junction junction, Troubles troubles, Timeline timeline, boolean mcp9601) {
    this.junction = junction;
    this.troubles = troubles;
    this.mcp9601 = mcp9601;
    timeline.every(
        CONVERSION_SECONDS,
        () -> {
          double millivolts = junction.millivolts();
          timeline.after(CONVERSION_SECONDS / 2, () -> finish(millivolts));
        });
    troubles.atEdges(
        Kind.RESET,
        () -> {
          sensorConfiguration = 0;
          deviceConfiguration = 0;
          status = 0;
          hotSteps = 0;
        });
  }

  @Override
  public Troubles troubles() {
    return troubles;
  }

  @Override
  public byte[] read(int register) {
    long coldSteps = Math.round(Junction.COLD_CELSIUS * 16);
    return switch (register) {
      case 0x00 -> word(hotSteps);
      case 0x01 -> word(hotSteps - coldSteps);
      case 0x02 -> word(coldSteps);
      case 0x04 -> new byte[] {(byte) status};
      case 0x05 -> new byte[] {(byte) sensorConfiguration};
      case 0x06 -> new byte[] {(byte) deviceConfiguration};
      case 0x20 -> word(mcp9601 ? 0x4110 : 0x4014);
      default -> new byte[0];
    };
  }

  @Override
  public void write(int register, byte[] bytes) {
    switch (register) {
      case 0x04 -> status &= bytes[0] | ~NEW_VALUE;
      case 0x05 -> sensorConfiguration = bytes[0] & 0x77;
      case 0x06 -> deviceConfiguration = bytes[0] & 0xFF;
      default -> {}
    }
  }

  /** When the chip is late it stretches the clock, and a Pi 4 then reads the high byte twice. */
  private byte[] word(long value) {
    byte[] bytes = I2cChip.word(value);
    if (troubles.has(Kind.LATE)) {
      bytes[1] = bytes[0];
    }
    return bytes;
  }

  /**
   * An MCP9600 cannot see a broken circuit. It measures no voltage, so gives its own temperature.
   */
  private void finish(double millivolts) {
    if (deviceConfiguration != 0 || troubles.has(Kind.RESET)) {
      return;
    }
    boolean open = troubles.has(Kind.OPEN);
    boolean shorted = troubles.has(Kind.SHORT);
    double digitised =
        open || shorted ? 0 : Math.rint(millivolts / MILLIVOLTS_PER_STEP) * MILLIVOLTS_PER_STEP;
    double celsius = junction.linearised("KJTNSEBR".charAt(sensorConfiguration >> 4), digitised);
    boolean outOfRange = Double.isNaN(celsius) || (mcp9601 && open);
    status = NEW_VALUE | (outOfRange ? OUT_OF_RANGE : 0) | (mcp9601 && shorted ? SHORTED : 0);
    if (!outOfRange) {
      hotSteps = Math.round(celsius * 16);
    }
  }
}
