package io.lambdarig.solver.crosscheck;

import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.slab.Change;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Quantity.Kind;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.Trial;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The coefficients of a slab's equations, or their derivatives along one change. */
public final class Terms {
  private static final PropertyCurve ZERO = Polynomial.of(0);

  public final PropertyCurve conductivity;
  public final PropertyCurve heatCapacity;

  /** By kind, then by face or sensor. */
  private final double[][] numbers;

  private Terms(PropertyCurve conductivity, PropertyCurve heatCapacity, Slab slab) {
    this.conductivity = conductivity;
    this.heatCapacity = heatCapacity;
    numbers = new double[Kind.values().length][Math.max(2, slab.sensors().size())];
  }

  static Terms of(Slab slab, Trial trial) {
    double scale = value(Kind.HEAT_CAPACITY_SCALE, slab, trial);
    PropertyCurve unscaled = unscaledCapacity(slab, trial);
    Terms terms =
        new Terms(trial.conductivity(), rows(slab, k -> scale * unscaled.coefficient(k)), slab);
    double initialCelsius = value(Kind.INITIAL_TEMPERATURE, slab, trial);
    for (Quantity quantity : Quantity.allOf(slab)) {
      terms.set(
          quantity, trial.values().getOrDefault(quantity, quantity.valueIn(slab, initialCelsius)));
    }
    if (ambientFollowsInitial(slab, trial)) {
      terms.row(Kind.AMBIENT)[0] = initialCelsius;
    }
    return terms;
  }

  static Terms along(Change change, Slab slab, Trial trial) {
    if (!(change instanceof Quantity quantity)) {
      return new Terms(((Change.OfConductivity) change).curve(), ZERO, slab);
    }
    double scale = value(Kind.HEAT_CAPACITY_SCALE, slab, trial);
    PropertyCurve capacity =
        quantity.kind() == Kind.HEAT_CAPACITY_SCALE
            ? unscaledCapacity(slab, trial)
            : rows(slab, k -> moves(quantity, k, slab) ? scale : 0);
    Terms terms = new Terms(ZERO, capacity, slab);
    terms.set(quantity, 1);
    if (quantity.kind() == Kind.INITIAL_TEMPERATURE && ambientFollowsInitial(slab, trial)) {
      terms.row(Kind.AMBIENT)[0] = 1;
    }
    return terms;
  }

  /** A quantity of the whole slab. */
  public double get(Kind kind) {
    return get(kind, 0);
  }

  /** A quantity of one face (0 front, 1 back) or of one sensor. */
  public double get(Kind kind, int index) {
    return row(kind)[index];
  }

  @SuppressWarnings("EnumOrdinal") // The index never leaves this object.
  private double[] row(Kind kind) {
    return numbers[kind.ordinal()];
  }

  private void set(Quantity quantity, double value) {
    if (quantity.kind() != Kind.HEAT_CAPACITY_ROW) { // A row of c(T) is kept in the curve.
      row(quantity.kind())[quantity.index()] = value;
    }
  }

  private static boolean ambientFollowsInitial(Slab slab, Trial trial) {
    return slab.ambientCelsius().isEmpty()
        && trial.values().keySet().stream().noneMatch(given -> given.kind() == Kind.AMBIENT);
  }

  private static double value(Kind kind, Slab slab, Trial trial) {
    Quantity quantity =
        Quantity.allOf(slab).stream().filter(q -> q.kind() == kind).findFirst().orElseThrow();
    return trial.values().getOrDefault(quantity, quantity.valueIn(slab, Double.NaN));
  }

  private static PropertyCurve unscaledCapacity(Slab slab, Trial trial) {
    return rows(
        slab,
        k ->
            slab.heatCapacity().coefficient(k)
                + trial.values().entrySet().stream()
                    .filter(given -> moves(given.getKey(), k, slab))
                    .mapToDouble(given -> given.getValue() - given.getKey().valueIn(slab, 0))
                    .sum());
  }

  /** Whether a quantity shifts this coefficient of the heat capacity. */
  private static boolean moves(Quantity quantity, int coefficient, Slab slab) {
    return quantity.kind() == Kind.HEAT_CAPACITY
        ? coefficient == 0 || !(slab.heatCapacity() instanceof Polynomial)
        : quantity.kind() == Kind.HEAT_CAPACITY_ROW && quantity.index() == coefficient;
  }

  private static PropertyCurve rows(Slab slab, IntToDoubleFunction coefficient) {
    double[] rows = new double[slab.heatCapacity().size()];
    Arrays.setAll(rows, coefficient);
    return slab.heatCapacity().withCoefficients(rows);
  }
}
