package io.lambdarig.solver.block;

import io.lambdarig.solver.curve.TemperatureRange;
import org.jspecify.annotations.Nullable;

/**
 * One implicit sweep along one line of nodes, from face to face. With r = τ/h², the enthalpy H = ∫c
 * dT and T⁰ the temperatures before the sweep, each inner node has the residual
 *
 * <pre>Rᵢ = H(Tᵢ) − H(T⁰ᵢ) − fᵢ + fᵢ₋₁,  fᵢ = r·(λ(Tᵢ) + λ(Tᵢ₊₁))/2·(Tᵢ₊₁ − Tᵢ)</pre>
 *
 * A node on a free face has half a cell, and gains τ/h times the face's inflow. The sweep, its
 * adjoint and its tangents all use the tridiagonal J = ∂R/∂T. For one thread.
 */
final class Line {
  /**
   * The iteration ends at an update under this share of the span. Newton's method then leaves an
   * error of about its square, which is rounding.
   */
  private static final double LAST_UPDATE = 3e-8;

  /**
   * From this round on, each update is limited to the change of enthalpy that the linearisation
   * predicted.
   */
  private static final int BOLD_ROUNDS = 3;

  /**
   * If Newton's method has not converged in this many rounds, rounds that leave λ's slope out of J
   * bring it nearer.
   */
  private static final int NEWTON_ROUNDS = 8;

  /** Newton's method takes over again at an update under this share of the span. */
  private static final double NEWTON_AGAIN = 1e-3;

  private static final int MOST_ROUNDS = 200;

  private final Material material;
  private final @Nullable FreeFace near;
  private final @Nullable FreeFace far;
  private final int last;

  /** The first and the last node whose temperature is not held. */
  private final int low;

  private final int high;
  private final int stride;
  private final int scaleIndex;
  private final double capacityScale;
  private final double halfRatio;
  private final double faceRatio;
  private final double coldest;
  private final double hottest;
  private final TemperatureRange imposed;
  private final double[] before;
  private final double[] celsius;
  private final int[] segments;
  private final double[] capacitiesBefore;
  private final double[] enthalpiesBefore;

  /** ∂fᵢ/∂Tᵢ₊₁ and −∂fᵢ/∂Tᵢ, which are −J above and below its diagonal. */
  private final double[] above;

  private final double[] below;

  /** The reciprocal pivots of J, which are also those of Jᵀ; 0 at a held node. */
  private final double[] pivots;

  private final double[] work;
  private int slot;

  Line(Conduction conduction, Material material, int step, int axis) {
    Grid grid = conduction.grid;
    this.material = material;
    near = conduction.freeFace(2 * axis);
    far = conduction.freeFace(2 * axis + 1);
    imposed = conduction.imposed;
    coldest = conduction.possible.minCelsius();
    hottest = conduction.possible.maxCelsius();
    last = grid.intervals(axis);
    low = near == null ? 1 : 0;
    high = far == null ? last - 1 : last;
    stride = grid.stride(axis);
    scaleIndex = conduction.capacityScaleIndex;
    capacityScale = scaleIndex < 0 ? 1 : material.extras[scaleIndex]; // More c is a shorter step.
    faceRatio = grid.stepSeconds(step) / capacityScale / grid.spacingMetres(axis);
    halfRatio = faceRatio / grid.spacingMetres(axis) / 2;
    before = new double[last + 1];
    celsius = new double[last + 1];
    segments = new int[last + 1];
    capacitiesBefore = new double[last + 1];
    enthalpiesBefore = new double[last + 1];
    above = new double[last + 1];
    below = new double[last + 1];
    pivots = new double[last + 1];
    work = new double[last + 1];
  }

  /**
   * Overwrites the line's free nodes in the field after a sweep, starting from the change that the
   * same sweep made a step earlier.
   *
   * @param fields before and after every sweep
   * @return false if the iteration does not converge
   */
  boolean solve(int first, int sweep, double[][] fields) {
    load(first, sweep, fields);
    double[] earlierFrom = fields[Math.max(0, sweep - 3)];
    double[] earlierTo = fields[Math.max(0, sweep - 2)];
    for (int i = low, node = first + low * stride; i <= high; i++, node += stride) {
      celsius[i] = clamp(before[i] + earlierTo[node] - earlierFrom[node]);
    }
    double update = Double.POSITIVE_INFINITY;
    for (int round = 0; !(update <= LAST_UPDATE * spanKelvin()); round++) {
      if (round == MOST_ROUNDS) {
        return false;
      }
      factorise(round < NEWTON_ROUNDS || update < NEWTON_AGAIN * spanKelvin() ? 1 : 0);
      update = 0;
      double change = 0;
      for (int i = high; i >= low; i--) {
        change = work[i] + above[i] * pivots[i] * change;
        celsius[i] = clamp(celsius[i] + (round < BOLD_ROUNDS ? change : curbed(i, change)));
        update += Math.abs(change);
      }
      update /= last;
    }
    double[] to = fields[sweep + 1];
    for (int i = low, node = first + low * stride; i <= high; i++, node += stride) {
      to[node] = celsius[i];
    }
    return true;
  }

  /** Stops a change where it has used up its heat, so that it cannot leap over a peak of c. */
  private double curbed(int i, double change) {
    Table table = material.capacity;
    int segment = table.segment(celsius[i]);
    double capacity = table.at(segment, celsius[i]);
    double enthalpy = table.integral(segment, celsius[i], capacity) + capacity * change;
    double spent = table.celsiusOf(enthalpy) - celsius[i];
    return Math.abs(spent) < Math.abs(change) ? spent : change;
  }

  /** The size of temperature differences. A flux may take the line beyond all that is imposed. */
  private double spanKelvin() {
    double from = imposed.minCelsius();
    double reached = Math.abs(celsius[0] - from) + Math.abs(celsius[last] - from);
    return Math.max(imposed.spanKelvin(), reached / 2) + 1e-4 * (1 + Math.abs(from));
  }

  /**
   * Takes the adjoint back through the sweep: Jᵀ·p = ∂F/∂T, then ∂F/∂T⁰ = c(T⁰)·p.
   *
   * @param adjoint ∂F/∂T at each node, overwritten with ∂F/∂T⁰
   * @param gradient by the material's coefficients; it gains −pᵀ·∂R/∂coefficient
   */
  void adjoin(int first, int sweep, double[][] fields, double[] adjoint, double[] gradient) {
    load(first, sweep, fields);
    factorise(1);
    double carried = 0;
    for (int i = 0, node = first; i <= last; i++, node += stride) {
      work[i] = (adjoint[node] + carried) * pivots[i];
      carried = above[i] * work[i];
    }
    double linkAhead = 0;
    double here = work[last];
    for (int i = last; i >= 0; i--) {
      double behind = i > 0 ? work[i - 1] + below[i - 1] * pivots[i - 1] * here : 0;
      double linkBehind = i > 0 ? halfRatio * (celsius[i] - celsius[i - 1]) * (behind - here) : 0;
      addConductivity(gradient, i, linkAhead + linkBehind);
      addOwn(gradient, i, here);
      adjoint[first + i * stride] = cell(i) * capacitiesBefore[i] * here;
      linkAhead = linkBehind;
      here = behind;
    }
  }

  /**
   * Takes the sensitivities forward through the sweep: J·δT = c(T⁰)·δT⁰ − ∂R/∂coefficient.
   *
   * @param tangents by node, then by the material's coefficient; zero on held faces
   */
  void differentiate(int first, int sweep, double[][] fields, double[][] tangents) {
    load(first, sweep, fields);
    factorise(1);
    for (int i = low, node = first + low * stride; i <= high; i++, node += stride) {
      double[] row = tangents[node];
      double pivot = pivots[i];
      double own = cell(i) * capacitiesBefore[i] * pivot;
      double behind = 0;
      double ahead = 0;
      if (i > 0) {
        combine(row, own, tangents[node - stride], below[i - 1] * pivot);
        behind = pivot * halfRatio * (celsius[i - 1] - celsius[i]);
        addConductivity(row, i - 1, behind);
      } else {
        combine(row, own, row, 0);
      }
      if (i < last) {
        ahead = pivot * halfRatio * (celsius[i + 1] - celsius[i]);
        addConductivity(row, i + 1, ahead);
      }
      addConductivity(row, i, ahead + behind);
      addOwn(row, i, pivot);
    }
    for (int i = high - 1, node = first + i * stride; i >= low; i--, node -= stride) {
      combine(tangents[node], 1, tangents[node + stride], above[i] * pivots[i]);
    }
  }

  private void addConductivity(double[] into, int i, double amount) {
    material.conductivity.addDerivative(
        into, material.firstConductivity, segments[i], celsius[i], amount);
  }

  /** Adds an amount times −∂Rᵢ/∂coefficient, for the heat that a node stores or takes in. */
  private void addOwn(double[] into, int i, double amount) {
    if (material.seeksCapacity()) {
      material.capacity.addIntegralDerivative(into, before[i], celsius[i], -cell(i) * amount);
    }
    if (scaleIndex >= 0) {
      Table table = material.capacity;
      int segment = table.segment(celsius[i]);
      double stored =
          table.integral(segment, celsius[i], table.at(segment, celsius[i])) - enthalpiesBefore[i];
      into[material.firstExtra + scaleIndex] -= cell(i) * amount * stored / capacityScale;
    }
    FreeFace face = faceAt(i);
    if (face != null) {
      face.addDerivative(material, into, slot, celsius[i], faceRatio * amount);
    }
  }

  private void load(int first, int sweep, double[][] fields) {
    double[] from = fields[sweep];
    double[] to = fields[sweep + 1];
    Table table = material.capacity;
    for (int i = 0, node = first; i <= last; i++, node += stride) {
      before[i] = from[node];
      celsius[i] = to[node];
      int segment = table.segment(before[i]);
      capacitiesBefore[i] = table.at(segment, before[i]);
      enthalpiesBefore[i] = table.integral(segment, before[i], capacitiesBefore[i]);
    }
    FreeFace either = near == null ? far : near;
    slot = either == null ? 0 : either.slot(sweep / 3, first);
  }

  /**
   * Factorises J, and leaves −R in {@link #work} after forward elimination.
   *
   * @param slopes 1, or 0 to leave λ's slope out of J
   */
  private void factorise(double slopes) {
    conduct(slopes);
    Table table = material.capacity;
    boolean sameKnots = material.seeksCapacity();
    double fluxBehind = 0;
    double diagonalBehind = 0;
    double carried = 0;
    for (int i = 0; i <= last; i++) {
      double flux = work[i];
      double pivot = 0;
      double gain = 0;
      if (i >= low && i <= high) {
        int segment = sameKnots ? segments[i] : table.segment(celsius[i]);
        double capacity = table.at(segment, celsius[i]);
        double stored = table.integral(segment, celsius[i], capacity) - enthalpiesBefore[i];
        FreeFace face = faceAt(i);
        if (face != null) {
          stored = stored / 2 - faceRatio * face.inflow(material, slot, celsius[i]);
          capacity = capacity / 2 + faceRatio * face.conductance(material, celsius[i]);
        }
        pivot = 1 / (capacity + below[i] + diagonalBehind);
        gain = flux - fluxBehind - stored + carried;
      }
      pivots[i] = pivot;
      work[i] = gain * pivot;
      fluxBehind = flux;
      diagonalBehind = above[i] - above[i] * below[i] * pivot;
      carried = below[i] * work[i];
    }
  }

  /** Finds each link's derivatives, and leaves its fᵢ in {@link #work}. */
  private void conduct(double slopes) {
    Table table = material.conductivity;
    double leftConductivity = 0;
    double leftSlope = 0;
    for (int i = 0; i <= last; i++) {
      int segment = table.segment(celsius[i]);
      double conductivity = table.at(segment, celsius[i]);
      double slope = table.within(celsius[i]) == celsius[i] ? slopes * table.slopes[segment] : 0;
      segments[i] = segment;
      if (i > 0) {
        double difference = celsius[i] - celsius[i - 1];
        double sum = conductivity + leftConductivity;
        work[i - 1] = halfRatio * sum * difference;
        above[i - 1] = halfRatio * (sum + slope * difference);
        below[i - 1] = halfRatio * (sum - leftSlope * difference);
      }
      leftConductivity = conductivity;
      leftSlope = slope;
    }
    work[last] = 0;
  }

  private @Nullable FreeFace faceAt(int i) {
    return i == 0 ? near : i == last ? far : null;
  }

  /** The share of a whole cell that a node has. */
  private double cell(int i) {
    return i == 0 || i == last ? 0.5 : 1;
  }

  private static void combine(double[] row, double own, double[] other, double weight) {
    for (int k = 0; k < row.length; k++) {
      row[k] = own * row[k] + weight * other[k];
    }
  }

  /** NaN becomes the lower end. */
  private double clamp(double value) {
    return value > hottest ? hottest : value >= coldest ? value : coldest;
  }
}
