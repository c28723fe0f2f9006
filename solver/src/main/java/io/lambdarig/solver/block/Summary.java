package io.lambdarig.solver.block;

import io.lambdarig.solver.block.BlockEstimate.Knot;
import io.lambdarig.solver.block.Doubt.Source;
import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.verdict.Assumptions;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Estimate.Assumption;
import io.lambdarig.solver.result.Estimate.BudgetLine;
import io.lambdarig.solver.result.Estimate.Measured;
import io.lambdarig.solver.result.Estimate.SensorFit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** A block's findings in the shape that every result has. */
final class Summary {
  private final Appraisal fit;

  /** Empty if the verdict leaves no curve. */
  private final List<Knot> knots;

  private final double[] conductivity;

  Summary(Appraisal fit, List<Knot> knots) {
    this.fit = fit;
    this.knots = knots;
    conductivity = fit.material.conductivity.values;
  }

  static int samples(BlockTrial trial) {
    return (int) Math.min(Integer.MAX_VALUE, trial.observations().count());
  }

  Estimate of(Judgement judgement, int iterations) {
    Wording wording = new Wording(fit, judgement);
    boolean found = !knots.isEmpty();
    return new Estimate(
            judgement.verdict(),
            wording.message(),
            wording.warnings(),
            samples(fit.trial),
            iterations,
            OptionalDouble.of(fit.search.rmsKelvin()),
            found ? Optional.of(curve()) : Optional.empty(),
            found ? extras() : List.of(),
            found ? budget() : List.of(),
            fit.leftovers.sensors.stream()
                .map(
                    s ->
                        new SensorFit(
                            s.name(), s.rmsKelvin(), s.noiseKelvin(), 0, s.lastModelCelsius()))
                .toList())
        .takingAsExact(found ? takenAsExact() : List.of());
  }

  private int index(int knot) {
    return fit.search.unknowns.indexOf(Property.CONDUCTIVITY, knot);
  }

  private Conductivity curve() {
    // A knot at which both properties are given is supported, though it is never quoted.
    int[] ends =
        IntStream.concat(
                Arrays.stream(fit.quotedKnots()),
                IntStream.range(0, knots.size()).filter(fit::isSupported))
            .sorted()
            .toArray();
    int first = ends[0];
    int last = ends[ends.length - 1];
    List<Integer> all = IntStream.range(0, knots.size()).boxed().toList();
    return new Conductivity(
        PiecewiseLinear.of(fit.search.unknowns.knotsCelsius, conductivity),
        all.stream().map(i -> all.stream().map(j -> covariance(i, j)).toList()).toList(),
        new TemperatureRange(knots.get(first).celsius(), knots.get(last).celsius()),
        IntStream.rangeClosed(first, last)
            .mapToObj(
                k ->
                    new Conductivity.Point(
                        knots.get(k).celsius(),
                        conductivity[k],
                        knots.get(k).conductivity().sigma(),
                        fit.band(k).conductivityU95()))
            .toList());
  }

  private double covariance(int i, int j) {
    return index(i) < 0 || index(j) < 0
        ? 0
        : conductivity[i] * conductivity[j] * fit.covariance.get(index(i), index(j));
  }

  private List<Measured> extras() {
    Unknowns unknowns = fit.search.unknowns;
    List<Measured> values = new ArrayList<>();
    for (int extra = 0; extra < unknowns.extras.size(); extra++) {
      double value = fit.material.extras[extra];
      double sigma = value * fit.budget.sigma(unknowns.indexOfExtra(extra));
      values.add(new Measured(unknowns.extras.get(extra).key(), value, sigma));
    }
    return values;
  }

  private List<BudgetLine> budget() {
    double whole = fit.conductivitySigma(Source::isInBand);
    List<BudgetLine> lines = new ArrayList<>();
    for (Source source : fit.budget.variances.keySet()) {
      double relative = fit.conductivitySigma(source::equals);
      if (source.isInBand() && relative > 0) {
        double sigma =
            fit.rmsOverQuotedKnots(
                k -> conductivity[k] * fit.budget.sigma(index(k), source::equals));
        double share = Math.pow(relative / whole, 2);
        lines.add(new BudgetLine(source.key(), source.stated(), sigma, relative, share));
      }
    }
    lines.sort(Comparator.comparingDouble(BudgetLine::share).reversed());
    return lines;
  }

  private List<Assumption> takenAsExact() {
    BlockTrial trial = fit.trial;
    List<Assumption> exact = new ArrayList<>();
    if (trial.sensors().placeSigmaMetres() == 0) {
      exact.add(Assumptions.places("λ", fit.byTriedPlaces()));
    }
    String zeros = trial.sensors().offsetSigmaKelvin() == 0 ? "zeros, " : "";
    exact.add(new Assumption("sensors", "the sensors' " + zeros + "scale and lag"));
    if (trial.surroundings().exchanges().size() < Box.FACES) {
      exact.add(
          Assumptions.boundary(
              isDoubted(Doubt.UNEVEN_FACES.key())
                  ? "that a held face has no detail finer than its points show"
                  : "the held faces' temperatures, wherever no sensor reads them"));
    }
    if (!trial.evenFaces().isEmpty()) {
      exact.add(Assumptions.boundary("the evenness of " + Box.facesInWords(trial.evenFaces())));
    }
    if (!trial.surroundings().exchanges().isEmpty()) {
      exact.add(
          Assumptions.boundary(
              "that h and ε are constant over a face and a run, and each flux, h, ε and ambient"
                  + " that is given without an uncertainty"));
    }
    if (!isDoubted("block.initial_temperature_c")) {
      exact.add(Assumptions.boundary("the starting temperature"));
    }
    exact.add(Assumptions.geometry("the block's size"));
    if (!fit.material.seeksCapacity()) {
      boolean scaled = trial.surroundings().capacitySigma() > 0;
      exact.add(Assumptions.material(scaled ? "the shape of c(T)" : "the heat capacity"));
    }
    if (!trial.pins().isEmpty()) {
      exact.add(Assumptions.material("the pinned values"));
    }
    return exact;
  }

  private boolean isDoubted(String key) {
    return fit.trial.doubts().stream().anyMatch(doubt -> doubt.source().key().equals(key));
  }
}
