package io.lambdarig.app.solve.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * A cube that starts at 20 °C, solved by other means than the fit's: cell-centred volumes,
 * Kirchhoff's variable and small explicit steps. Its sides are alike, so a quarter of it is solved.
 */
final class FineCube {
  /** λ(T), its integral, and c(T). */
  record Solid(
      DoubleUnaryOperator conductivity,
      DoubleUnaryOperator kirchhoff,
      DoubleUnaryOperator capacity) {}

  private static final int HALF = 12;
  private static final int CELLS = 2 * HALF;
  private static final double START_CELSIUS = 20;

  private final Solid solid;
  private final double cellMetres;
  private final List<double[]> frames = new ArrayList<>();

  /**
   * Solves it, and keeps the field after each period.
   *
   * @param bottom the W/m² that enter there, by the face's temperature and the time
   */
  FineCube(
      double sideMetres,
      Solid solid,
      DoubleBinaryOperator bottom,
      DoubleBinaryOperator others,
      double periodSeconds,
      int periods) {
    this.solid = solid;
    cellMetres = sideMetres / CELLS;
    double diffusivity =
        solid.conductivity.applyAsDouble(START_CELSIUS)
            / solid.capacity.applyAsDouble(START_CELSIUS);
    int steps = (int) Math.ceil(periodSeconds * 8 * diffusivity / cellMetres / cellMetres);
    double[] celsius = new double[HALF * HALF * CELLS];
    Arrays.fill(celsius, START_CELSIUS);
    frames.add(celsius.clone());
    for (int step = 0; step < steps * periods; step++) {
      advance(celsius, bottom, others, (step + 0.5) * periodSeconds / steps, periodSeconds / steps);
      if ((step + 1) % steps == 0) {
        frames.add(celsius.clone());
      }
    }
  }

  private void advance(
      double[] celsius,
      DoubleBinaryOperator bottom,
      DoubleBinaryOperator others,
      double seconds,
      double stepSeconds) {
    double[] u = Arrays.stream(celsius).map(solid.kirchhoff).toArray();
    for (int cell = 0; cell < u.length; cell++) {
      int i = cell % HALF;
      int j = cell / HALF % HALF;
      int k = cell / HALF / HALF;
      double differences =
          (i > 0 ? u[cell - 1] - u[cell] : 0)
              + (i < HALF - 1 ? u[cell + 1] - u[cell] : 0)
              + (j > 0 ? u[cell - HALF] - u[cell] : 0)
              + (j < HALF - 1 ? u[cell + HALF] - u[cell] : 0)
              + (k > 0 ? u[cell - HALF * HALF] - u[cell] : 0)
              + (k < CELLS - 1 ? u[cell + HALF * HALF] - u[cell] : 0);
      int exposed = (i == 0 ? 1 : 0) + (j == 0 ? 1 : 0) + (k == CELLS - 1 ? 1 : 0);
      double wattsPerM2 =
          differences / cellMetres
              + (exposed > 0 ? exposed * inflow(others, celsius[cell], seconds) : 0)
              + (k == 0 ? inflow(bottom, celsius[cell], seconds) : 0);
      celsius[cell] +=
          wattsPerM2 * stepSeconds / cellMetres / solid.capacity.applyAsDouble(celsius[cell]);
    }
  }

  /** The face's law, linearised about the cell, in series with half a cell. */
  private double inflow(DoubleBinaryOperator law, double celsius, double seconds) {
    double atCell = law.applyAsDouble(celsius, seconds);
    double conductance = atCell - law.applyAsDouble(celsius + 1, seconds);
    return atCell / (1 + conductance * cellMetres / 2 / solid.conductivity.applyAsDouble(celsius));
  }

  /** Cubic through the nearest cells, also a little outside the cube. */
  double celsius(int period, double[] metres) {
    int[] first = new int[3];
    double[][] weights = new double[3][4];
    for (int axis = 0; axis < 3; axis++) {
      double at = metres[axis] / cellMetres - 0.5;
      first[axis] = Math.max(0, Math.min(CELLS - 4, (int) at - 1));
      double s = at - first[axis];
      weights[axis] =
          new double[] {
            (1 - s) * (s - 2) * (s - 3) / 6,
            s * (s - 2) * (s - 3) / 2,
            s * (1 - s) * (s - 3) / 2,
            s * (s - 1) * (s - 2) / 6
          };
    }
    double sum = 0;
    for (int term = 0; term < 64; term++) {
      int i = mirrored(first[0] + term % 4);
      int j = mirrored(first[1] + term / 4 % 4);
      int k = first[2] + term / 16;
      double weight = weights[0][term % 4] * weights[1][term / 4 % 4] * weights[2][term / 16];
      sum += weight * frames.get(period)[i + HALF * (j + HALF * k)];
    }
    return sum;
  }

  private static int mirrored(int index) {
    return Math.min(index, CELLS - 1 - index);
  }
}
