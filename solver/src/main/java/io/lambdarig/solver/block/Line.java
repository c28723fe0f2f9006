package io.lambdarig.solver.block;

import io.lambdarig.solver.curve.TemperatureRange;

/**
 * One implicit sweep along one line of nodes, whose ends are on the surface. With r = τ/h² and T⁰
 * the temperatures before the sweep, each inner node has the residual
 *
 * <pre>Rᵢ = C(Tᵢ)·(Tᵢ − T⁰ᵢ) − fᵢ + fᵢ₋₁,  fᵢ = r·(K(Tᵢ) + K(Tᵢ₊₁))/2·(Tᵢ₊₁ − Tᵢ)</pre>
 *
 * The sweep, its adjoint and its tangents all use the tridiagonal J = ∂R/∂T. For one thread.
 */
final class Line {
  /** Newton's method squares this share of the span, which leaves rounding alone. */
  private static final double LAST_UPDATE = 3e-8;

  /** Where Newton's method has not converged in this many rounds, frozen properties lead it in. */
  private static final int NEWTON_ROUNDS = 8;

  private static final double NEWTON_AGAIN = 1e-3;
  private static final int MOST_ROUNDS = 200;

  private final int last;
  private final int stride;
  private final double halfRatio;
  private final double coldest;
  private final double hottest;
  private final double[] before;
  private final double[] celsius;
  private final int[] segments;
  private final double[] capacities;

  /** ∂fᵢ/∂Tᵢ₊₁ and −∂fᵢ/∂Tᵢ, which are −J above and below its diagonal. */
  private final double[] above;

  private final double[] below;

  /** The reciprocal pivots of J, which are also those of Jᵀ. */
  private final double[] pivots;

  private final double[] work;

  Line(Grid grid, int axis, TemperatureRange range) {
    coldest = range.minCelsius();
    hottest = range.maxCelsius();
    last = grid.intervals(axis);
    stride = grid.stride(axis);
    halfRatio = grid.stepSeconds() / Math.pow(grid.spacingMetres(axis), 2) / 2;
    before = new double[last + 1];
    celsius = new double[last + 1];
    segments = new int[last + 1];
    capacities = new double[last + 1];
    above = new double[last + 1];
    below = new double[last + 1];
    pivots = new double[last + 1];
    work = new double[last + 1];
  }

  /**
   * Overwrites the line's inner nodes in {@code to}, starting from the change that the same sweep
   * made a step earlier.
   *
   * @return false if the iteration does not converge
   */
  boolean solve(
      Material material,
      int first,
      double[] from,
      double[] to,
      double[] earlierFrom,
      double[] earlierTo) {
    load(first, from, to);
    for (int i = 1, node = first + stride; i < last; i++, node += stride) {
      celsius[i] = clamp(before[i] + earlierTo[node] - earlierFrom[node]);
    }
    double update = Double.POSITIVE_INFINITY;
    for (int round = 0; !(update <= LAST_UPDATE * (hottest - coldest)); round++) {
      if (round == MOST_ROUNDS) {
        return false;
      }
      boolean newton = round < NEWTON_ROUNDS || update < NEWTON_AGAIN * (hottest - coldest);
      factorise(material, newton ? 1 : 0);
      update = 0;
      double change = 0;
      for (int i = last - 1; i > 0; i--) {
        change = work[i] + above[i] * pivots[i] * change;
        celsius[i] = clamp(celsius[i] + change);
        update += Math.abs(change);
      }
      update /= last;
    }
    for (int i = 1, node = first + stride; i < last; i++, node += stride) {
      to[node] = celsius[i];
    }
    return true;
  }

  /**
   * Takes the adjoint back through the sweep: Jᵀ·p = ∂F/∂T, then ∂F/∂T⁰ = C·p.
   *
   * @param adjoint ∂F/∂T at each node, overwritten with ∂F/∂T⁰
   * @param gradient by the material's coefficients; it gains −pᵀ·∂R/∂coefficient
   */
  void adjoin(
      Material material,
      int first,
      double[] from,
      double[] to,
      double[] adjoint,
      double[] gradient) {
    load(first, from, to);
    factorise(material, 1);
    for (int i = 1, node = first + stride; i < last; i++, node += stride) {
      work[i] = (adjoint[node] + above[i - 1] * work[i - 1]) * pivots[i];
    }
    int knots = material.knots();
    double faceAhead = 0;
    double here = 0;
    for (int i = last; i >= 0; i--) {
      double behind = i > 1 ? work[i - 1] + below[i - 1] * pivots[i - 1] * here : 0;
      double faceBehind = i > 0 ? halfRatio * (celsius[i] - celsius[i - 1]) * (behind - here) : 0;
      double share = share(material, i);
      spread(gradient, segments[i], share, here * (before[i] - celsius[i]));
      spread(gradient, knots + segments[i], share, faceAhead + faceBehind);
      adjoint[first + i * stride] = capacities[i] * here;
      faceAhead = faceBehind;
      here = behind;
    }
  }

  /**
   * Takes the sensitivities forward through the sweep: J·δT = C·δT⁰ − ∂R/∂coefficient.
   *
   * @param tangents by node, then by the material's coefficient; zero on the surface
   */
  void differentiate(
      Material material, int first, double[] from, double[] to, double[][] tangents) {
    load(first, from, to);
    factorise(material, 1);
    int knots = material.knots();
    for (int i = 1, node = first + stride; i < last; i++, node += stride) {
      double[] row = tangents[node];
      double pivot = pivots[i];
      combine(row, capacities[i] * pivot, tangents[node - stride], below[i - 1] * pivot);
      double ahead = pivot * halfRatio * (celsius[i + 1] - celsius[i]);
      double behind = pivot * halfRatio * (celsius[i - 1] - celsius[i]);
      spread(row, segments[i], share(material, i), pivot * (before[i] - celsius[i]));
      spread(row, knots + segments[i - 1], share(material, i - 1), behind);
      spread(row, knots + segments[i], share(material, i), ahead + behind);
      spread(row, knots + segments[i + 1], share(material, i + 1), ahead);
    }
    for (int i = last - 2, node = first + i * stride; i > 0; i--, node -= stride) {
      combine(tangents[node], 1, tangents[node + stride], above[i] * pivots[i]);
    }
  }

  private void load(int first, double[] from, double[] to) {
    for (int i = 0, node = first; i <= last; i++, node += stride) {
      before[i] = from[node];
      celsius[i] = to[node];
    }
  }

  /**
   * Factorises J, and leaves −R in {@link #work} after forward elimination.
   *
   * @param slopes 1, or 0 to leave the properties' slopes out of J
   */
  private void factorise(Material material, double slopes) {
    double leftConductivity = 0;
    double leftSlope = 0;
    double leftStorage = 0;
    double leftDiagonal = 0;
    double leftFlux = 0;
    for (int i = 0; i <= last; i++) {
      int segment = material.segment(celsius[i]);
      double past = celsius[i] - material.knotsCelsius[segment];
      double capacity = material.capacity[segment] + material.capacitySlope[segment] * past;
      double conductivity =
          material.conductivity[segment] + material.conductivitySlope[segment] * past;
      double slope = slopes * material.conductivitySlope[segment];
      segments[i] = segment;
      capacities[i] = capacity;
      if (i > 0) {
        double difference = celsius[i] - celsius[i - 1];
        double sum = conductivity + leftConductivity;
        double flux = halfRatio * sum * difference;
        above[i - 1] = halfRatio * (sum + slope * difference);
        below[i - 1] = halfRatio * (sum - leftSlope * difference);
        if (i > 1) {
          double diagonal = leftDiagonal + below[i - 1] + above[i - 2];
          pivots[i - 1] = 1 / (diagonal - below[i - 2] * above[i - 2] * pivots[i - 2]);
          work[i - 1] =
              (flux - leftFlux - leftStorage + below[i - 2] * work[i - 2]) * pivots[i - 1];
        }
        leftFlux = flux;
      }
      double rise = celsius[i] - before[i];
      leftStorage = capacity * rise;
      leftDiagonal = capacity + slopes * material.capacitySlope[segment] * rise;
      leftConductivity = conductivity;
      leftSlope = slope;
    }
  }

  /** How far through its segment a node's temperature is. */
  private double share(Material material, int i) {
    return (celsius[i] - material.knotsCelsius[segments[i]]) * material.perKelvin[segments[i]];
  }

  /** Shares an amount between a segment's two knots. */
  private static void spread(double[] into, int knot, double share, double amount) {
    into[knot] += amount * (1 - share);
    into[knot + 1] += amount * share;
  }

  private static void combine(double[] row, double own, double[] other, double weight) {
    for (int k = 0; k < row.length; k++) {
      row[k] = own * row[k] + weight * other[k];
    }
  }

  /** The solution obeys the maximum principle. NaN becomes the lower end. */
  private double clamp(double value) {
    return value > hottest ? hottest : value >= coldest ? value : coldest;
  }
}
