package io.lambdarig.solver.block;

import io.lambdarig.solver.result.BadCase;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/**
 * Readings made by the fit's own scheme from given properties, as in Zubov's second series. They
 * show what a set-up can identify, but nothing of the grid's error.
 *
 * @param heatCapacity C(T) in J/(m³·K)
 * @param conductivity K(T) in W/(m·K)
 */
public record Simulation(
    DoubleUnaryOperator heatCapacity,
    DoubleUnaryOperator conductivity,
    double noiseKelvin,
    long seed) {
  /** A smooth curve is followed to about a millionth by this many segments. */
  private static final int SEGMENTS = 2000;

  /** Read after every step at these points, given as x, y and z in turn. */
  public Observations read(
      Grid grid, TemperatureField initial, TemperatureField surface, double[] xyzMetres) {
    Conduction conduction = new Conduction(grid, initial, surface, Crew.ALL_CORES);
    double[] knots = new double[SEGMENTS + 1];
    Arrays.setAll(knots, k -> conduction.range.at((double) k / SEGMENTS));
    if (!conduction.solve(Material.of(knots, heatCapacity, conductivity))) {
      throw new BadCase("A simulated time step has no solution. Raise grid.steps.");
    }
    Probes probes = new Probes(grid, xyzMetres);
    Random random = new Random(seed);
    return Observations.afterEachStep(
        grid,
        xyzMetres,
        (point, step) ->
            probes.read(point, conduction.after(step)) + noiseKelvin * random.nextGaussian());
  }
}
