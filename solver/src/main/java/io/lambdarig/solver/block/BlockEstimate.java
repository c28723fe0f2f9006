package io.lambdarig.solver.block;

import io.lambdarig.solver.result.Verdict;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;

/**
 * c(T) and λ(T) of a block, and how far to trust them.
 *
 * @param message the verdict's cause and the next step, in plain sentences
 * @param knots by rising temperature; both properties are linear between them
 * @param fieldAfter the model's temperatures after a number of steps, by node with x fastest
 */
public record BlockEstimate(
    Verdict verdict,
    String message,
    List<String> warnings,
    int iterations,
    long readings,
    double rmsKelvin,
    List<Knot> knots,
    IntFunction<double[]> fieldAfter) {

  /**
   * A property at a knot.
   *
   * @param sigma the fit's standard uncertainty; 0 for a known value
   * @param gridError how far the value moves on a grid half as fine, if that was tried
   */
  public record Value(double value, double sigma, OptionalDouble gridError, boolean known) {}

  /**
   * Both properties at one temperature, in J/(m³·K) and W/(m·K).
   *
   * @param readings in the segments on either side
   * @param supported false where there is too little data to trust the values
   */
  public record Knot(
      double celsius, Value heatCapacity, Value conductivity, long readings, boolean supported) {}

  public BlockEstimate {
    warnings = List.copyOf(warnings);
    knots = List.copyOf(knots);
  }
}
