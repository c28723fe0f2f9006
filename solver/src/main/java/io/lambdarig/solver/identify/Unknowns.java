package io.lambdarig.solver.identify;

import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.lsq.Parameter;
import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.slab.Change;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Quantity.Kind;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** The vector that a fit searches for: λ at the basis's nodes, then the further quantities. */
final class Unknowns {
  /** The vague prior on the logarithm of the ratio of λ at neighbouring nodes. */
  private static final double VAGUE_SHAPE_SIGMA = 1.5;

  final Basis basis;
  final List<Quantity> quantities;

  private final Identification identification;
  private final Survey survey;
  private final List<Unknown> each = new ArrayList<>();

  Unknowns(Identification identification, Survey survey, Basis basis, double typicalWattsPerMK) {
    this.identification = identification;
    this.survey = survey;
    this.basis = basis;
    quantities = estimated(identification, survey);
    for (int k = 0; k < basis.size(); k++) {
      each.add(Unknown.POSITIVE);
    }
    for (Quantity quantity : quantities) {
      each.add(Unknown.of(quantity, survey, typicalWattsPerMK));
    }
  }

  /** Those asked for, a heat capacity table row by row, and an initial temperature left open. */
  static List<Quantity> estimated(Identification identification, Survey survey) {
    Slab slab = identification.slab();
    List<Quantity> asked = identification.also();
    boolean wholeTable =
        slab.heatCapacity() instanceof PiecewiseLinear
            && asked.stream().anyMatch(quantity -> quantity.kind() == Kind.HEAT_CAPACITY);
    List<Quantity> estimated = new ArrayList<>(asked);
    estimated.removeIf(quantity -> wholeTable && quantity.kind() == Kind.HEAT_CAPACITY);
    TemperatureRange range = survey.range();
    for (Quantity quantity : Quantity.allOf(slab)) {
      boolean implied =
          switch (quantity.kind()) {
            case INITIAL_TEMPERATURE -> slab.initialCelsius().isEmpty();
            case HEAT_CAPACITY_ROW ->
                wholeTable
                    && slab.heatCapacity()
                            .basis(quantity.index())
                            .maximum(range.minCelsius(), range.maxCelsius())
                        > 0;
            default -> false;
          };
      if (implied && !estimated.contains(quantity)) {
        estimated.add(quantity);
      }
    }
    return List.copyOf(estimated);
  }

  /** A first trial: this conductivity, and the further quantities as described. */
  static Trial describedWith(
      PropertyCurve conductivity, Identification identification, Survey survey) {
    Map<Quantity, Double> values = new LinkedHashMap<>();
    for (Quantity quantity : estimated(identification, survey)) {
      values.put(quantity, quantity.valueIn(survey.slab, survey.initialCelsius));
    }
    return new Trial(conductivity, values);
  }

  int size() {
    return each.size();
  }

  Unknown get(int index) {
    return each.get(index);
  }

  /** The quantity at an index past the basis's. */
  Quantity quantity(int index) {
    return quantities.get(index - basis.size());
  }

  List<Change> changes() {
    List<Change> changes = new ArrayList<>();
    for (int k = 0; k < basis.size(); k++) {
      changes.add(new Change.OfConductivity(basis.cardinal(k)));
    }
    changes.addAll(quantities);
    return changes;
  }

  Trial trial(double[] values) {
    Map<Quantity, Double> further = new LinkedHashMap<>();
    for (int k = basis.size(); k < size(); k++) {
      further.put(quantity(k), values[k]);
    }
    return new Trial(basis.curve(values), further);
  }

  /** The values nearest to a trial, with λ kept positive where that trial's is not. */
  double[] valuesOf(Trial trial) {
    double[] values = new double[size()];
    double greatest = Double.MIN_NORMAL;
    for (int k = 0; k < basis.size(); k++) {
      values[k] = trial.conductivity().at(basis.nodeCelsius(k));
      greatest = Math.max(greatest, values[k]);
    }
    for (int k = 0; k < size(); k++) {
      values[k] =
          k >= basis.size()
              ? get(k).clamp(trial.values().getOrDefault(quantity(k), described(k)))
              : values[k] > 0 ? values[k] : greatest / 10;
    }
    return values;
  }

  List<Parameter> parameters(double[] values) {
    List<Parameter> parameters = new ArrayList<>();
    for (int k = 0; k < size(); k++) {
      Unknown unknown = get(k);
      parameters.add(
          new Parameter(
              unknown.coordinate(values[k]),
              OptionalDouble.of(1),
              unknown.coordinate(unknown.lower()),
              unknown.coordinate(unknown.upper())));
    }
    return parameters;
  }

  double[] values(double[] coordinates) {
    double[] values = new double[size()];
    Arrays.setAll(values, k -> get(k).value(coordinates[k]));
    return values;
  }

  double[] scales(double[] values) {
    double[] scales = new double[size()];
    Arrays.setAll(scales, k -> get(k).scale(values[k]));
    return scales;
  }

  /**
   * Adds what is known without the readings: the stated uncertainty of any estimated quantity, and
   * priors so vague that they move a determined answer by under a hundredth of its sigma. The rows
   * may have further columns, which get none.
   *
   * @param vagueWeight at most 1; less where the residuals are far below the stated noise
   */
  void addPriors(SquareRootInformation rows, double[] values, double vagueWeight) {
    double[] gradient = new double[rows.size()];
    for (int k = 0; k < size(); k++) {
      Unknown unknown = get(k);
      double coordinate = unknown.coordinate(values[k]);
      Arrays.fill(gradient, 0);
      if (k > 0 && k < basis.size()) {
        gradient[k] = vagueWeight / VAGUE_SHAPE_SIGMA;
        gradient[k - 1] = -gradient[k];
        rows.add(gradient, gradient[k] * (unknown.coordinate(values[k - 1]) - coordinate));
      } else if (k > 0 && hasStatedPrior(k)) {
        double sigma = Math.max(statedSigma(k), 1e-9 * unknown.scale(values[k]));
        gradient[k] = unknown.scale(values[k]) / sigma;
        rows.add(gradient, (described(k) - values[k]) / sigma);
      } else {
        gradient[k] = vagueWeight / unknown.vagueSigma();
        double centre = k == 0 ? 0 : unknown.coordinate(described(k));
        rows.add(gradient, gradient[k] * (centre - coordinate));
      }
    }
  }

  private boolean hasStatedPrior(int index) {
    return identification.uncertainties().containsKey(quantity(index));
  }

  private double statedSigma(int index) {
    return identification.uncertainties().getOrDefault(quantity(index), Double.POSITIVE_INFINITY);
  }

  private double described(int index) {
    return quantity(index).valueIn(survey.slab, survey.initialCelsius);
  }
}
