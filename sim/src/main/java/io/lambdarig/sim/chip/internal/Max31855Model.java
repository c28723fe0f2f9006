package io.lambdarig.sim.chip.internal;

import io.lambdarig.sim.fault.Fault.Kind;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;

/** The MAX31855, which converts without pause and takes its thermocouple for linear. */
public final class Max31855Model implements SpiChip {
  private static final double CONVERSION_SECONDS = 0.07;
  private static final Map<Character, Double> MICROVOLTS_PER_KELVIN =
      Map.of(
          'K', 41.276, 'J', 57.953, 'T', 52.18, 'E', 76.373, 'N', 36.256, 'R', 10.506, 'S', 9.587);
  private static final int FULL_SCALE_STEPS = 0x1FFF;

  private final Junction junction;
  private final Troubles troubles;
  private int frame;

  public Max31855Model(Junction junction, Troubles troubles, Timeline timeline) {
    this.junction = junction;
    this.troubles = troubles;
    timeline.every(
        CONVERSION_SECONDS,
        () -> {
          int converted = convert();
          timeline.after(CONVERSION_SECONDS / 2, () -> frame = converted);
        });
  }

  @Override
  public Troubles troubles() {
    return troubles;
  }

  @Override
  public int clockPhase() {
    return 0;
  }

  /**
   * It has no settings to lose and no way to be late: a chip in such trouble leaves the line low.
   */
  @Override
  public byte[] exchange(byte[] received) {
    boolean dead = troubles.has(Kind.SILENT) || troubles.has(Kind.RESET) || troubles.has(Kind.LATE);
    return Arrays.copyOf(
        ByteBuffer.allocate(Integer.BYTES).putInt(dead ? 0 : frame).array(), received.length);
  }

  private int convert() {
    double sensitivity = Objects.requireNonNull(MICROVOLTS_PER_KELVIN.get(junction.type()));
    double linear = Junction.COLD_CELSIUS + 1000 * junction.millivolts() / sensitivity;
    int causes = (troubles.has(Kind.OPEN) ? 0b001 : 0) | (troubles.has(Kind.SHORT) ? 0b010 : 0);
    // A shorted probe still gives a plausible number, which only the flags condemn.
    int steps =
        troubles.has(Kind.OPEN) || Double.isNaN(linear)
            ? FULL_SCALE_STEPS
            : (int) Math.round(linear * 4);
    return steps << 18
        | (causes == 0 ? 0 : 1 << 16)
        | (int) (Junction.COLD_CELSIUS * 16) << 4
        | causes;
  }
}
