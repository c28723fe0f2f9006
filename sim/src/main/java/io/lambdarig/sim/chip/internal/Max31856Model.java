package io.lambdarig.sim.chip.internal;

import io.lambdarig.sim.fault.Fault.Kind;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;

/** The MAX31856's registers and its one-shot conversion. The continuous mode is not modelled. */
public final class Max31856Model implements SpiChip {
  private static final byte[] AT_RESET =
      HexFormat.of().parseHex("0003FF7FC07FFF800000000000000000");
  private static final int COLD_JUNCTION = 0x0A;
  private static final int TEMPERATURE = 0x0C;
  private static final int STATUS = 0x0F;
  private static final int ONE_SHOT = 0x40;
  private static final int OPEN_TEST = 0x30;
  private static final double OPEN_TEST_SECONDS = 0.0133;

  /** What the filter is left with when nothing drives the input. */
  private static final double FLOATING_CELSIUS = 0;

  private final Junction junction;
  private final Troubles troubles;
  private final Timeline timeline;
  private byte[] registers = AT_RESET.clone();
  private int conversion;
  private double millivolts;

  public Max31856Model(Junction junction, Troubles troubles, Timeline timeline) {
    this.junction = junction;
    this.troubles = troubles;
    this.timeline = timeline;
    troubles.atEdges(
        Kind.RESET,
        () -> {
          registers = AT_RESET.clone();
          conversion++;
        });
  }

  @Override
  public Troubles troubles() {
    return troubles;
  }

  @Override
  public int clockPhase() {
    return 1;
  }

  @Override
  public byte[] exchange(byte[] received) {
    byte[] reply = new byte[received.length];
    if (troubles.has(Kind.SILENT)) {
      Arrays.fill(reply, (byte) 0xFF);
      return reply;
    }
    boolean writing = received[0] < 0;
    for (int i = 1; i < received.length; i++) {
      int address = (received[0] + i - 1) & 0x0F;
      if (!writing) {
        reply[i] = registers[address];
      } else if (address < TEMPERATURE && !troubles.has(Kind.RESET)) {
        registers[address] = received[i];
      }
    }
    if (writing && (received[0] & 0x0F) == 0) {
      conversion++;
      if ((registers[0] & ONE_SHOT) != 0) {
        convert(conversion);
      }
    }
    return reply;
  }

  private void convert(int number) {
    boolean fiftyHertz = (registers[0] & 1) != 0;
    int extraSamples = (1 << Math.min(4, registers[1] >> 4 & 7)) - 1;
    double seconds = fiftyHertz ? 0.169 + 0.04 * extraSamples : 0.143 + 0.0333 * extraSamples;
    double test = (registers[0] & OPEN_TEST) != 0 ? OPEN_TEST_SECONDS : 0;
    timeline.after(test + seconds / 2, () -> millivolts = junction.millivolts());
    timeline.after(
        test + seconds,
        () -> {
          if (number == conversion && !troubles.has(Kind.LATE)) {
            finish();
          }
        });
  }

  private void finish() {
    if (troubles.has(Kind.SHORT)) {
      registers[STATUS] = 0x02; // Conversion halts, and the last value stays.
      return;
    }
    double celsius = junction.linearised("BEJKNRST".charAt(registers[1] & 7), millivolts);
    registers[STATUS] = (byte) (Double.isNaN(celsius) ? 0x40 : 0);
    if (troubles.has(Kind.OPEN)) {
      celsius = FLOATING_CELSIUS;
      registers[STATUS] = (byte) ((registers[0] & OPEN_TEST) != 0 ? 0x01 : 0);
    }
    long steps = Math.round(celsius * 128) << 5;
    ByteBuffer.wrap(registers, COLD_JUNCTION, 5)
        .putShort((short) (Math.round(Junction.COLD_CELSIUS * 64) << 2))
        .putShort((short) (steps >> 8))
        .put((byte) steps);
    registers[0] = (byte) (registers[0] & ~ONE_SHOT);
  }
}
