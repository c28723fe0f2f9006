package io.lambdarig.solver.internal.verdict;

import java.util.Arrays;

/** Whether residuals are what noise would leave. */
public final class NoiseTest {
  /** The normal quantile of the χ² test: a sound model fails it once in a thousand times. */
  private static final double NORMAL_999 = 3.090232;

  /** The residuals' smooth part may be this many times the noise: over all sensors, and in one. */
  private static final double ALLOWED_NOISES = 1.2;

  private static final double ALLOWED_NOISES_IN_ONE = 2.5;

  /** No bench measures λ to this share, so a misfit that moves it by less is harmless. */
  private static final double HARMLESS_SHARE = 0.005;

  /** A model that misses by this share of the span is wrong, even if that hardly moves λ. */
  private static final double WRONG_MODEL_SHARE = 0.05;

  private NoiseTest() {}

  /**
   * For independent readings of known noise.
   *
   * @param length the root of the sum of the squared residuals, each over its noise
   * @param freedom readings less unknowns
   * @param allowance the length of what the model's own error, such as its mesh's, could leave
   */
  public static boolean exceedsNoise(double length, double freedom, double allowance) {
    if (!(freedom > 0)) {
      return false;
    }
    // Wilson and Hilferty's approximation to the quantile of χ².
    double variance = 2 / (9 * freedom);
    double limit = freedom * Math.pow(1 - variance + NORMAL_999 * Math.sqrt(variance), 3);
    return length > Math.sqrt(limit) + allowance;
  }

  /**
   * For series in time: whether they hold a pattern that is large beside the noise.
   *
   * @param patternsInNoises for each sensor, the rms of its residuals' smooth part over its noise
   */
  public static boolean isGross(double... patternsInNoises) {
    double meanSquare =
        Arrays.stream(patternsInNoises).map(size -> size * size).average().orElse(0);
    return Math.sqrt(meanSquare) > ALLOWED_NOISES
        || Arrays.stream(patternsInNoises).anyMatch(size -> size > ALLOWED_NOISES_IN_ONE);
  }

  /**
   * Whether a misfit could move a value by more than all else that is uncertain, so that the band
   * would rest on the one part of it that is only a guess. All three are in the value's unit.
   *
   * @param harm how far the misfit could move it (95 %)
   * @param soundU95 half its 95 % interval without the misfit
   */
  public static boolean isHarmful(double harm, double soundU95, double value) {
    return harm > Math.max(soundU95, HARMLESS_SHARE * value);
  }

  /** Whether a misfit is so much of the readings' span that no noise explains it. */
  public static boolean isMuchOfTheSpan(double misfitKelvin, double spanKelvin) {
    return misfitKelvin > WRONG_MODEL_SHARE * spanKelvin;
  }
}
