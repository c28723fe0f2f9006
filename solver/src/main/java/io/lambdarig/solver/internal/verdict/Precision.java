package io.lambdarig.solver.internal.verdict;

import io.lambdarig.solver.curve.TemperatureRange;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * How well a property is known, as σ over its value at each of some points: temperatures, knots or
 * segments. Where the value is not positive, or σ is NaN, nothing is known.
 */
public final class Precision {
  /** Nothing is claimed where σ is this share of the value, or more. */
  public static final double MOST_RELATIVE_SIGMA = 0.25;

  /** With this share, even a factor of two either way is not excluded. */
  private static final double UNBOUNDED_RELATIVE_SIGMA = 0.5;

  /**
   * The most by which estimating the other unknowns may multiply an unknown's sigma. Beyond it,
   * what tells them apart is as small as the model's own error, however clean the readings.
   */
  private static final double MOST_INFLATION = 5000;

  /** What a band is worth where it is narrowest. */
  public enum Width {
    USABLE,
    TOO_WIDE,
    UNBOUNDED
  }

  private final double[] relativeSigmas;

  /** It is lost unless more points than this are supported. */
  private final int tooFew;

  private Precision(double[] relativeSigmas, int tooFew) {
    this.tooFew = tooFew;
    this.relativeSigmas = relativeSigmas;
  }

  public static Precision of(double... relativeSigmas) {
    return new Precision(relativeSigmas.clone(), 0);
  }

  /** At the ends of so many equal intervals of a range. */
  public static Precision over(
      TemperatureRange range, int intervals, DoubleUnaryOperator relativeSigmaOfCelsius) {
    return new Precision(
        IntStream.rangeClosed(0, intervals)
            .mapToDouble(
                k -> relativeSigmaOfCelsius.applyAsDouble(range.at(k / (double) intervals)))
            .toArray(),
        0);
  }

  /**
   * For a curve through a known value. Near that it is precise whatever the readings say, so it is
   * lost unless most points are supported.
   */
  public Precision pinned() {
    return new Precision(relativeSigmas, relativeSigmas.length / 2);
  }

  public boolean supports(int point) {
    return isUnder(relativeSigmas[point], MOST_RELATIVE_SIGMA);
  }

  /** Whether no point is supported, or too few of a pinned curve. */
  public boolean isLost() {
    return IntStream.range(0, relativeSigmas.length).filter(this::supports).count() <= tooFew;
  }

  public Width width() {
    if (!isLost()) {
      return Width.USABLE;
    }
    return Arrays.stream(relativeSigmas).filter(one -> !isUndetermined(one)).count() <= tooFew
        ? Width.UNBOUNDED
        : Width.TOO_WIDE;
  }

  /** The range over which the points are evenly spread, less any end that is not supported. */
  public Optional<TemperatureRange> supported(TemperatureRange range) {
    int[] points = IntStream.range(0, relativeSigmas.length).filter(this::supports).toArray();
    double intervals = Math.max(1, relativeSigmas.length - 1);
    return points.length == 0
        ? Optional.empty()
        : Optional.of(
            new TemperatureRange(
                range.at(points[0] / intervals), range.at(points[points.length - 1] / intervals)));
  }

  /** Whether the readings say next to nothing about one positive quantity. */
  public static boolean isUndetermined(double relativeSigma) {
    return !isUnder(relativeSigma, UNBOUNDED_RELATIVE_SIGMA);
  }

  /**
   * Whether the other unknowns together can imitate this one almost exactly.
   *
   * @param inflation its sigma over the sigma that it would have as the only unknown
   */
  public static boolean isEntangled(double inflation) {
    return !(inflation < MOST_INFLATION);
  }

  private static boolean isUnder(double relativeSigma, double limit) {
    return relativeSigma >= 0 && relativeSigma < limit;
  }
}
