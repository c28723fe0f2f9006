package io.lambdarig.solver.plane.bem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.ojalgo.matrix.store.RawStore;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.convex.ConvexSolver;

/**
 * The fluxes that make ∫|∇T|² least while every sensor stays near its reading: a quadratic
 * programme. It is posed in z, with q = q₀ + V·S⁻¹·z·ε, where the constraints are orthonormal and
 * of unit size however ill-conditioned W is.
 */
final class LeastEnergy {
  static {
    // Otherwise ojAlgo prints a notice on standard output when it has no profile for the machine.
    System.setProperty("shut.up.ojAlgo", "true");
  }

  /** Further than this from q₀, in units of ε, the free minimum's distance no longer matters. */
  private static final double FAR = 1e6;

  /** The search adds or drops one bound a step, and can go round in circles among them. */
  private static final int MOST_STEPS_PER_FLUX = 20;

  /** Its steps grow with the cube of the fluxes, so they are limited in time too. */
  private static final long MOST_MILLISECONDS = 120_000;

  private LeastEnergy() {}

  /**
   * Empty if no fluxes meet the tolerances, or the limit of work is reached first.
   *
   * @param fitted q₀, the least-squares fluxes
   * @param residuals theirs, weighted
   * @param tolerances weighted; zero for a sensor without a reading
   */
  static Optional<SimpleMatrix> fluxes(
      FluxModel model,
      Spectrum spectrum,
      SimpleMatrix fitted,
      SimpleMatrix residuals,
      double[] tolerances) {
    int size = spectrum.size();
    double unit = Arrays.stream(tolerances).max().orElseThrow();
    SimpleMatrix toFluxes =
        spectrum.right.mult(
            SimpleMatrix.diag(
                IntStream.range(0, size).mapToDouble(k -> unit / spectrum.value(k)).toArray()));
    Trace field = model.solve(fitted.getDDRM().data);
    SimpleMatrix curvature = new SimpleMatrix(size, size);
    SimpleMatrix slope = new SimpleMatrix(size, 1);
    for (int i = 0; i < size; i++) {
      slope.set(i, model.energyProduct(model.sensitivities.get(i), field));
      for (int j = 0; j < size; j++) {
        curvature.set(
            i, j, model.energyProduct(model.sensitivities.get(i), model.sensitivities.get(j)));
      }
    }
    curvature = toFluxes.transpose().mult(curvature).mult(toFluxes);
    slope = toFluxes.transpose().mult(slope);
    // With very exact readings the programme is all but linear, and rounding would swamp z.
    slope = slope.divide(Math.max(1, curvature.solve(slope).elementMaxAbs() / FAR));
    double scale = curvature.diag().elementMinAbs();

    List<double[]> rows = new ArrayList<>();
    List<double[]> bounds = new ArrayList<>();
    for (int i = 0; i < tolerances.length; i++) {
      for (int sign = -1; sign <= 1 && tolerances[i] > 0; sign += 2) {
        rows.add(spectrum.left.getRow(i).scale(sign).toArray2()[0]);
        bounds.add(new double[] {(tolerances[i] + sign * residuals.get(i)) / unit});
      }
    }
    Optimisation.Options limits = new Optimisation.Options();
    limits.iterations_abort = MOST_STEPS_PER_FLUX * (size + 5);
    limits.time_abort = MOST_MILLISECONDS;
    Optimisation.Result found =
        ConvexSolver.newBuilder()
            .objective(
                RawStore.wrap(curvature.divide(scale).toArray2()),
                RawStore.wrap(slope.divide(-scale).toArray2()))
            .inequalities(
                RawStore.wrap(rows.toArray(double[][]::new)),
                RawStore.wrap(bounds.toArray(double[][]::new)))
            .build(limits)
            .solve();
    return found.getState().isOptimal()
        ? Optional.of(fitted.plus(toFluxes.mult(new SimpleMatrix(found.toRawCopy1D()))))
        : Optional.empty();
  }
}
