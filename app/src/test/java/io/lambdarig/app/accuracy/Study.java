package io.lambdarig.app.accuracy;

import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ForkJoinPool;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongFunction;
import java.util.stream.LongStream;

/** Seeded runs by the dozen in the test suite, and by the thousand with {@code -Druns=1000}. */
final class Study {
  /** In JUnit's own pool, a study would run on sixteen threads and starve the tests beside it. */
  private static final ForkJoinPool CORES = new ForkJoinPool();

  private Study() {}

  static <T> List<T> over(int usualRuns, LongFunction<T> ofSeed) {
    LongStream seeds = LongStream.range(0, Integer.getInteger("runs", usualRuns));
    return CORES.submit(() -> seeds.parallel().mapToObj(ofSeed).toList()).join();
  }

  /** Prints a figure that docs/accuracy.md quotes. */
  static void report(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }

  static List<Conductivity.Point> points(Estimate estimate) {
    return estimate.conductivity().orElseThrow(() -> new AssertionError(estimate)).points();
  }

  /** The curve's greatest error, in per cent of λ. */
  static double worstPercent(Estimate estimate, DoubleUnaryOperator truth) {
    return points(estimate).stream()
        .mapToDouble(p -> 100 * Math.abs(p.wattsPerMK() / truth.applyAsDouble(p.celsius()) - 1))
        .max()
        .orElseThrow();
  }

  /** The curve's greatest distance from another, in its own sigmas. */
  static double worstSigmas(Estimate estimate, DoubleUnaryOperator other) {
    return points(estimate).stream()
        .mapToDouble(
            p -> Math.abs(p.wattsPerMK() - other.applyAsDouble(p.celsius())) / p.sigmaWattsPerMK())
        .max()
        .orElseThrow();
  }

  /** The curve's greatest distance from another, as a multiple of its own 95 % band. */
  static double worstBands(Estimate estimate, DoubleUnaryOperator other) {
    return points(estimate).stream()
        .mapToDouble(
            p -> Math.abs(p.wattsPerMK() - other.applyAsDouble(p.celsius())) / p.u95WattsPerMK())
        .max()
        .orElseThrow();
  }

  /** The share of the curve's points whose 95 % band holds the truth; 0 if there is no curve. */
  static double coveredShare(Estimate estimate, DoubleUnaryOperator truth) {
    return estimate.conductivity().stream()
        .flatMap(conductivity -> conductivity.points().stream())
        .mapToInt(
            p ->
                Math.abs(p.wattsPerMK() - truth.applyAsDouble(p.celsius())) <= p.u95WattsPerMK()
                    ? 1
                    : 0)
        .average()
        .orElse(0);
  }

  static DoubleUnaryOperator curve(Estimate estimate) {
    return estimate.conductivity().orElseThrow(() -> new AssertionError(estimate)).curve()::at;
  }

  static double worst(List<Double> figures) {
    return figures.stream().mapToDouble(Double::doubleValue).max().orElseThrow();
  }
}
