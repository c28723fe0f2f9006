package io.lambdarig.solver.block;

import java.util.OptionalDouble;

/**
 * A block whose surface and starting temperatures are known, and what was read inside it.
 *
 * @param segments of the piecewise-linear c(T) and λ(T), over the temperatures reached
 * @param noiseKelvin one reading's standard deviation, or empty to have it estimated
 * @param checkGrid whether to fit again on a coarser grid, to see the error that the grid makes
 */
public record BlockProblem(
    Grid grid,
    TemperatureField initial,
    TemperatureField surface,
    Observations observations,
    Known known,
    int segments,
    OptionalDouble noiseKelvin,
    boolean checkGrid) {

  public BlockProblem {
    if (!(segments > 0 && noiseKelvin.orElse(1) > 0)) {
      throw new IllegalArgumentException("Give one segment at least, and a positive noise.");
    }
  }

  /** The memory that a fit takes: the field after every sweep, its tangents and the readings. */
  public static double bytes(Grid grid, int segments, double readings) {
    return new Effort(grid, segments, readings, 0, 0, 0).bytes();
  }
}
