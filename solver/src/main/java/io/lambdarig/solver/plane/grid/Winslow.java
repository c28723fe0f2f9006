package io.lambdarig.solver.plane.grid;

/**
 * Elliptic grid generation. The indices ξ and η are made harmonic over the body, so that grid lines
 * do not cross. With the roles of the coordinates exchanged, x and y each obey
 *
 * <pre>α·x_ξξ − 2β·x_ξη + γ·x_ηη = 0</pre>
 *
 * where α = x_η² + y_η², β = x_ξ·x_η + y_ξ·y_η and γ = x_ξ² + y_ξ².
 */
final class Winslow {
  /** The field is solved on the nodes wherever they are, so they need only be smooth. */
  private static final double SETTLED = 1e-4;

  /** Less than would suit Laplace's equation: these are not linear, and might then diverge. */
  private static final double OVER_RELAXATION = 1.7;

  private Winslow() {}

  /** Places the inner nodes of a grid whose outer ones are in place. */
  static void fill(Grid grid) {
    interpolate(grid, grid.x);
    interpolate(grid, grid.y);
    int most = Math.max(grid.along, grid.across);
    double settledMetres = SETTLED * grid.outline.sizeMetres() / most;
    int sweeps = 0;
    while (sweeps < 20 * most && sweep(grid) > settledMetres) {
      sweeps++;
    }
  }

  /** Transfinite interpolation between the four sides. */
  private static void interpolate(Grid grid, double[] values) {
    int right = grid.along - 1;
    int top = grid.along * (grid.across - 1);
    for (int j = 1; j < grid.across - 1; j++) {
      double up = j / (grid.across - 1.0);
      int row = j * grid.along;
      double leftBulge = values[row] - (1 - up) * values[0] - up * values[top];
      double rightBulge = values[row + right] - (1 - up) * values[right] - up * values[top + right];
      for (int i = 1; i < right; i++) {
        double share = (double) i / right;
        values[row + i] =
            (1 - up) * values[i]
                + up * values[top + i]
                + (1 - share) * leftBulge
                + share * rightBulge;
      }
    }
  }

  /** One Gauss–Seidel sweep; returns the longest move. */
  private static double sweep(Grid grid) {
    double[] x = grid.x;
    double[] y = grid.y;
    int row = grid.along;
    double longest = 0;
    for (int j = 1; j < grid.across - 1; j++) {
      for (int n = j * row + 1; n < (j + 1) * row - 1; n++) {
        double xXi = x[n + 1] - x[n - 1];
        double yXi = y[n + 1] - y[n - 1];
        double xEta = x[n + row] - x[n - row];
        double yEta = y[n + row] - y[n - row];
        double alpha = xEta * xEta + yEta * yEta;
        double beta = xXi * xEta + yXi * yEta;
        double gamma = xXi * xXi + yXi * yXi;
        longest = Math.max(longest, relax(x, n, row, alpha, beta, gamma));
        longest = Math.max(longest, relax(y, n, row, alpha, beta, gamma));
      }
    }
    return longest;
  }

  private static double relax(double[] v, int n, int row, double alpha, double beta, double gamma) {
    double mixed = (v[n + row + 1] - v[n + row - 1] - v[n - row + 1] + v[n - row - 1]) / 4;
    double balanced =
        (alpha * (v[n + 1] + v[n - 1]) + gamma * (v[n + row] + v[n - row]) - 2 * beta * mixed)
            / (2 * (alpha + gamma));
    double move = balanced - v[n];
    v[n] += OVER_RELAXATION * move;
    return Math.abs(move);
  }
}
