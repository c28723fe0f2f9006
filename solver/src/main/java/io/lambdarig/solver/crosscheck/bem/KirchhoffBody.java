package io.lambdarig.solver.crosscheck.bem;

import io.lambdarig.solver.crosscheck.Body;
import io.lambdarig.solver.crosscheck.Terms;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.slab.Quantity.Kind;
import java.util.Arrays;
import java.util.List;

/**
 * In U = ∫λ dT the slab obeys c·∂T/∂t = ∂²U/∂x². A fundamental solution needs one diffusivity ā =
 * λ̄/c for each step, so the rest is carried as a source:
 *
 * <pre>∂U/∂t = ā·∂²U/∂x² + W/Δt,  W = ΔU − λ̄·ΔT</pre>
 *
 * W is taken over the step itself, by iteration. The sensitivities Z = ∂U/∂b obey the derivative of
 * that discrete step, in which Z = λ·∂T/∂b + ∫∂λ/∂b dT.
 */
final class KirchhoffBody extends Body {
  private static final int MOST_ITERATIONS = 400;
  private static final double TOLERANCE = 1e-11;

  /** For the slope of λ(T); central differences are exact for its quadratic and linear pieces. */
  private static final double SLOPE_KELVIN = 1e-3;

  /** U, or Z, at a node as a function of T, or of ∂T/∂b, there. */
  @FunctionalInterface
  private interface Transform {
    double at(int node, double unknown);
  }

  private final int last;
  private final double[] previous;
  private final double[] start;
  private final double[] known;
  private final double[] sourceOffset;
  private final double[] source;
  private final double[] sum;
  private final double[] byLogDiffusivity;
  private double lastWattsPerM2;

  KirchhoffBody(double[] nodesMetres, Terms values, List<Terms> changes) {
    super(nodesMetres, values, changes);
    last = nodesMetres.length - 1;
    previous = new double[last + 1];
    start = new double[last + 1];
    known = new double[last + 1];
    sourceOffset = new double[last + 1];
    source = new double[last + 1];
    sum = new double[last + 1];
    byLogDiffusivity = new double[last + 1];
  }

  @Override
  protected boolean step(double seconds, double wattsPerM2, boolean afterJump) {
    double jump = wattsPerM2 - lastWattsPerM2;
    lastWattsPerM2 = wattsPerM2;
    PropertyCurve lambda = values.conductivity;
    System.arraycopy(celsius, 0, previous, 0, last + 1);
    double mean = meanOfFaces(lambda);
    double capacity = values.heatCapacity.at(0);
    if (!(mean > 0 && capacity > 0)) {
      return false;
    }
    IntegralEquation.Pair pair =
        IntegralEquation.of(last + 1, nodesMetres[1], mean / capacity * seconds);
    IntegralEquation equation = pair.value();

    double gain = values.get(Kind.GAIN);
    Arrays.setAll(start, i -> lambda.integral(previous[i]));
    Arrays.setAll(sourceOffset, i -> mean * previous[i] - start[i]);
    Arrays.fill(known, 0);
    equation.addKnown(known, start, gain * wattsPerM2, gain * jump);
    if (!settle(equation, celsius, (i, t) -> lambda.integral(t), mean)) {
      return false;
    }

    if (sensitivities.length > 0) {
      Arrays.fill(byLogDiffusivity, 0);
      pair.growth().addKnown(byLogDiffusivity, start, gain * wattsPerM2, gain * jump);
      pair.growth().addSource(byLogDiffusivity, source);
      pair.growth()
          .addFaces(byLogDiffusivity, lambda.integral(celsius[0]), lambda.integral(celsius[last]));
    }
    boolean sound = true;
    for (int k = 0; sound && k < sensitivities.length; k++) {
      sound = stepSensitivity(equation, changes.get(k), sensitivities[k], jump);
    }
    return sound;
  }

  private boolean stepSensitivity(
      IntegralEquation equation, Terms change, double[] kelvin, double jump) {
    PropertyCurve lambda = values.conductivity;
    double mean = meanOfFaces(lambda);
    double meanChange =
        meanOfFaces(change.conductivity)
            + (slope(previous[0]) * kelvin[0] + slope(previous[last]) * kelvin[last]) / 2;
    double logChange = meanChange / mean - change.heatCapacity.at(0) / values.heatCapacity.at(0);
    for (int i = 0; i <= last; i++) {
      start[i] = lambda.at(previous[i]) * kelvin[i] + change.conductivity.integral(previous[i]);
      sourceOffset[i] = mean * kelvin[i] - start[i] - meanChange * (celsius[i] - previous[i]);
      known[i] = logChange * byLogDiffusivity[i];
    }
    double gain = change.get(Kind.GAIN);
    equation.addKnown(known, start, gain * lastWattsPerM2, gain * jump);
    return settle(
        equation,
        kelvin,
        (i, t) -> lambda.at(celsius[i]) * t + change.conductivity.integral(celsius[i]),
        mean);
  }

  /**
   * Iterates until the unknowns agree with the source that they imply. A smooth error changes the
   * mismatch by λ̄ and a rough one by λ, so dividing by their mean shrinks both, whatever their
   * ratio.
   */
  private boolean settle(
      IntegralEquation equation, double[] unknowns, Transform transform, double mean) {
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      Arrays.setAll(
          source, i -> transform.at(i, unknowns[i]) - mean * unknowns[i] + sourceOffset[i]);
      System.arraycopy(known, 0, sum, 0, last + 1);
      equation.addSource(sum, source);
      equation.close(sum);
      double largestMismatch = 0;
      double size = 0;
      for (int i = 0; i <= last; i++) {
        double conductivity = values.conductivity.at(celsius[i]);
        if (!(conductivity > 0)) {
          return false;
        }
        double mismatch = sum[i] - transform.at(i, unknowns[i]);
        unknowns[i] += 2 * mismatch / (conductivity + mean);
        largestMismatch = Math.max(largestMismatch, Math.abs(mismatch));
        size = Math.max(size, Math.abs(sum[i]) + mean * Math.abs(unknowns[i]));
      }
      if (!Double.isFinite(size) || largestMismatch <= TOLERANCE * size) {
        return Double.isFinite(size);
      }
    }
    return false;
  }

  private double meanOfFaces(PropertyCurve curve) {
    return (curve.at(previous[0]) + curve.at(previous[last])) / 2;
  }

  private double slope(double atCelsius) {
    PropertyCurve lambda = values.conductivity;
    return (lambda.at(atCelsius + SLOPE_KELVIN) - lambda.at(atCelsius - SLOPE_KELVIN))
        / (2 * SLOPE_KELVIN);
  }
}
