package io.lambdarig.solver.internal.experiment;

import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.lsq.Parameter;
import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.slab.Change;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;

/** The vector that a fit searches for: λ at the basis's nodes, then the further quantities. */
public final class Unknowns {
  /** The vague prior on the logarithm of the ratio of λ at neighbouring nodes. */
  private static final double VAGUE_SHAPE_SIGMA = 1.5;

  /** One step leaves a face at least this share of its capacity. */
  private static final double LEAST_CAPACITY_FACTOR = 0.3;

  private final ConductivityBasis basis;
  private final List<Unknown> further;
  private final double[][] flawRows;
  private final int experiments;
  private final OptionalDouble referenceCelsius;

  public Unknowns(Evidence evidence, ConductivityBasis basis, double typicalWattsPerMK) {
    this.basis = basis;
    further = UnknownChoice.of(evidence, typicalWattsPerMK);
    flawRows = FlawPriors.rows(further, basis.size(), evidence.question().calibration());
    experiments = evidence.experiments().size();
    boolean referred = evidence.realBench();
    for (Unknown unknown : further) {
      referred |=
          switch (unknown.quantity().kind()) {
            case SENSOR_GAIN, HEAT_CAPACITY_SLOPE, RADIATION_SHARE -> true;
            default -> false;
          };
    }
    referenceCelsius =
        referred
            ? OptionalDouble.of(BenchPriors.referenceCelsius(evidence))
            : OptionalDouble.empty();
  }

  /** With a constant λ, for what does not depend on its form or its size. */
  public static Unknowns ofConstant(Evidence evidence) {
    return new Unknowns(evidence, ConductivityBasis.polynomial(1, evidence.range()), 1);
  }

  public ConductivityBasis basis() {
    return basis;
  }

  public int size() {
    return basis.size() + further.size();
  }

  /** How many the readings must determine with no help from a flaw's prior. */
  public int freeCount() {
    int count = basis.size();
    for (Unknown unknown : further) {
      count += unknown.isFlaw() ? 0 : 1;
    }
    return count;
  }

  public Axis axis(int index) {
    return index < basis.size() ? Axis.POSITIVE : get(index).axis();
  }

  /** The unknown at an index past the basis's. */
  public Unknown get(int index) {
    return further.get(index - basis.size());
  }

  public boolean includes(Quantity quantity) {
    return further.stream().anyMatch(unknown -> unknown.quantity().equals(quantity));
  }

  /** Present if any unknown refers to it. */
  public OptionalDouble referenceCelsius() {
    return referenceCelsius;
  }

  /** One for each unknown, with a unit step in its coordinate as the scale. */
  public List<Direction> directions(double[] values) {
    List<Direction> directions = new ArrayList<>();
    for (int k = 0; k < size(); k++) {
      double scale = axis(k).scale(values[k]);
      directions.add(
          k < basis.size()
              ? new Direction(new Change.OfConductivity(basis.cardinal(k)), Direction.SHARED, scale)
              : new Direction(get(k).quantity(), get(k).experiment(), scale));
    }
    return directions;
  }

  /** These values, as a trial for each experiment. */
  public List<Trial> trials(double[] values) {
    return trials(basis.curve(values), k -> values[k]);
  }

  /** A first trial for each experiment: this conductivity, and the rest where a search begins. */
  public List<Trial> startingFrom(PropertyCurve conductivity) {
    return trials(conductivity, k -> get(k).start());
  }

  private List<Trial> trials(PropertyCurve conductivity, IntToDoubleFunction valueAt) {
    List<Trial> trials = new ArrayList<>();
    for (int run = 0; run < experiments; run++) {
      Map<Quantity, Double> values = new LinkedHashMap<>();
      for (int k = basis.size(); k < size(); k++) {
        if (get(k).experiment() == Direction.SHARED || get(k).experiment() == run) {
          values.put(get(k).quantity(), valueAt.applyAsDouble(k));
        }
      }
      if (referenceCelsius.isPresent()) {
        values.put(Quantity.REFERENCE_TEMPERATURE, referenceCelsius.getAsDouble());
      }
      trials.add(new Trial(conductivity, values));
    }
    return trials;
  }

  /** The values nearest to some trials, with λ kept positive where theirs is not. */
  public double[] valuesOf(List<Trial> trials) {
    double[] values = new double[size()];
    double greatest = Double.MIN_NORMAL;
    for (int k = 0; k < basis.size(); k++) {
      values[k] = trials.get(0).conductivity().at(basis.nodeCelsius(k));
      greatest = Math.max(greatest, values[k]);
    }
    for (int k = 0; k < basis.size(); k++) {
      values[k] = values[k] > 0 ? values[k] : greatest / 10;
    }
    for (int k = basis.size(); k < size(); k++) {
      Trial own = trials.get(Math.max(0, get(k).experiment()));
      values[k] = axis(k).clamp(own.values().getOrDefault(get(k).quantity(), get(k).start()));
    }
    return values;
  }

  public List<Parameter> parameters(double[] values) {
    List<Parameter> parameters = new ArrayList<>();
    for (int k = 0; k < size(); k++) {
      Axis axis = axis(k);
      parameters.add(
          new Parameter(
              axis.coordinate(values[k]),
              OptionalDouble.of(1),
              axis.coordinate(axis.lower()),
              axis.coordinate(axis.upper())));
    }
    return parameters;
  }

  public double[] values(double[] coordinates) {
    double[] values = new double[size()];
    Arrays.setAll(values, k -> axis(k).value(coordinates[k]));
    return values;
  }

  /**
   * Where a full step from one point towards another ends. A face's capacity trades against the
   * depth of a sensor under it, in a valley that is straight in the capacity itself and not in its
   * logarithm. So a step of δ multiplies it by 1 + δ, which is the same to first order.
   */
  public double[] alongValleys(double[] from, double[] to) {
    double[] end = to.clone();
    for (int k = basis.size(); k < size(); k++) {
      if (axis(k).logarithmic() && get(k).quantity().kind() == Quantity.Kind.FACE_CAPACITY) {
        end[k] = from[k] + Math.log(Math.max(1 + to[k] - from[k], LEAST_CAPACITY_FACTOR));
      }
    }
    return end;
  }

  /** ∂value/∂coordinate for each. */
  public double[] scales(double[] values) {
    double[] scales = new double[size()];
    Arrays.setAll(scales, k -> axis(k).scale(values[k]));
    return scales;
  }

  /**
   * A flaw's prior, as a row of unit variance in the coordinates. The caller must not change it.
   */
  public double[] flawRow(int index) {
    return flawRows[index];
  }

  /** How many sigmas these values lie along a flaw's row. */
  private double flawSigmas(int index, double[] values) {
    double sum = 0;
    for (int k = basis.size(); k <= index; k++) {
      sum += flawRows[index][k] == 0 ? 0 : flawRows[index][k] * get(k).departure(values[k]);
    }
    return sum;
  }

  /** Σ(departure/σ)² over the flaws: how unusual a bench these values make. */
  public double flawChiSquare(double[] values) {
    double sum = 0;
    for (int k = basis.size(); k < size(); k++) {
      sum += Math.pow(flawSigmas(k, values), 2);
    }
    return sum;
  }

  /**
   * Adds what is known without the readings: each flaw's prior, the stated uncertainty of any other
   * estimated quantity, and priors so vague that they move a determined answer by under a hundredth
   * of its sigma. The rows may have further columns, which get none.
   *
   * @param vagueWeight at most 1; less where the residuals are far below the stated noise
   */
  public void addPriors(SquareRootInformation rows, double[] values, double vagueWeight) {
    double[] gradient = new double[rows.size()];
    for (int k = 0; k < size(); k++) {
      Arrays.fill(gradient, 0);
      if (k == 0) {
        gradient[k] = vagueWeight / Axis.VAGUE_SIGMA;
        rows.add(gradient, -gradient[k] * Math.log(values[k]));
      } else if (k < basis.size()) {
        gradient[k] = vagueWeight / VAGUE_SHAPE_SIGMA;
        gradient[k - 1] = -gradient[k];
        rows.add(gradient, gradient[k] * (Math.log(values[k - 1]) - Math.log(values[k])));
      } else if (get(k).role() == Unknown.Role.STATED) {
        double sigma = Math.max(get(k).sigma(), 1e-9 * axis(k).scale(values[k]));
        gradient[k] = axis(k).scale(values[k]) / sigma;
        rows.add(gradient, (get(k).described() - values[k]) / sigma);
      } else if (get(k).isFlaw()) {
        System.arraycopy(flawRows[k], 0, gradient, 0, size());
        rows.add(gradient, -flawSigmas(k, values));
      } else {
        gradient[k] = vagueWeight / Axis.VAGUE_SIGMA;
        rows.add(gradient, -gradient[k] * get(k).departure(values[k]));
      }
    }
  }
}
