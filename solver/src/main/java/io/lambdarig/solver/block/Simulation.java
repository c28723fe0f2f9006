package io.lambdarig.solver.block;

import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.Internal;
import io.lambdarig.solver.result.BadCase;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/**
 * Readings made by the fit's own scheme from given properties, as in Zubov's second series. They
 * show what a set-up can identify, but nothing of the grid's error.
 *
 * @param heatCapacity c(T) in J/(m³·K)
 * @param conductivity λ(T) in W/(m·K)
 */
public record Simulation(
    DoubleUnaryOperator heatCapacity,
    DoubleUnaryOperator conductivity,
    double noiseKelvin,
    long seed) {
  private static final int MOST_ROUNDS = 6;

  /** Read after every step at these points, given as x, y and z in turn. */
  public Observations read(
      Grid grid, TemperatureField initial, TemperatureField surface, double[] xyzMetres) {
    return read(grid, new Surroundings(initial, surface), xyzMetres);
  }

  /** The same with any faces, none of which may have an unknown. */
  @Internal
  public Observations read(Grid grid, Surroundings surroundings, double[] xyzMetres) {
    Conduction conduction = new Conduction(grid, surroundings, Crew.forGrid(grid));
    conduction.requireFlow();
    double[] stated = surroundings.extras().stream().mapToDouble(Extra::usual).toArray();
    // Free faces leave the range open, so it grows until the properties cover the field.
    TemperatureRange range = conduction.imposed;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double from = range.minCelsius();
      double to = Conduction.isFlat(range) ? from + 1 : range.maxCelsius();
      Table capacity = Table.smooth(from, to, heatCapacity);
      Table conduct = Table.smooth(from, to, conductivity);
      if (!conduction.solve(new Material(capacity, true, conduct, stated))) {
        throw new BadCase("A simulated time step has no solution. Raise grid.steps.");
      }
      TemperatureRange wider = range.including(conduction.reached());
      if (wider.spanKelvin() <= (1 + 1e-4) * range.spanKelvin()) {
        break;
      }
      range = wider;
    }
    Probes probes = new Probes(grid, xyzMetres);
    Random random = new Random(seed);
    return Observations.afterEachStep(
        conduction.grid,
        xyzMetres,
        (point, step) ->
            probes.read(point, conduction.after(step)) + noiseKelvin * random.nextGaussian());
  }
}
