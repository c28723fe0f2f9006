package io.lambdarig.solver.block;

import io.lambdarig.solver.block.BlockEstimate.Knot;
import io.lambdarig.solver.block.BlockEstimate.Value;
import io.lambdarig.solver.block.BlockFindings.Band;
import io.lambdarig.solver.block.Doubt.Source;
import io.lambdarig.solver.block.Doubt.Use;
import io.lambdarig.solver.internal.verdict.Precision;
import io.lambdarig.solver.lsq.Solution;
import io.lambdarig.solver.lsq.Stop;
import io.lambdarig.solver.result.Coverage;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** Gives a finished search its error bars and its marks for too little data. */
final class Appraisal {
  /** A knot has too little data under this share of what an even spread would give it. */
  private static final double LEAST_SHARE = 0.05;

  /** Or where either property is known to no better than this, by the noise alone. */
  private static final double MOST_NOISE_SIGMA = 0.1;

  final BlockTrial trial;
  final Search search;
  final Solution solution;
  final Material material;
  final DMatrixRMaj covariance;
  final Leftovers leftovers;
  final Budget budget;

  private Appraisal(BlockTrial trial, Search search, Solution solution, List<Flaw> others) {
    this.trial = trial;
    this.search = search;
    this.solution = solution;
    material = search.material();
    covariance = solution.information().covariance();
    int all = trial.observations().points();
    int points = all <= Sensors.MOST_SINGLY ? all : 0;
    search.restore();
    Influence influence =
        new Influence(search, solution.information().normalMatrix(), covariance, others, points);
    leftovers = new Leftovers(trial, search, influence, points);
    budget = new Budget(search, covariance, others, influence, leftovers.misfitShare());
  }

  /**
   * The findings of a search.
   *
   * @param others the flaws that it did not estimate
   * @param gridUnchecked whether the grid's error was wanted but could not be found
   */
  static BlockFindings of(
      BlockTrial trial,
      Search search,
      Solution solution,
      List<Flaw> others,
      boolean gridUnchecked,
      int iterations) {
    if (solution.stop() == Stop.INFEASIBLE_START || gridUnchecked) {
      String message =
          "A time step has no solution. Check the pins, the faces and their units, or raise"
              + " grid.steps.";
      Estimate summary = Estimate.without(Verdict.NOT_CONVERGED, message, Summary.samples(trial));
      BlockEstimate estimate = estimate(trial, search, summary, iterations, List.of());
      return new BlockFindings(estimate, summary, List.of(), List.of());
    }
    Appraisal appraisal = new Appraisal(trial, search, solution, others);
    Judgement judgement = new Judgement(appraisal);
    List<Knot> knots = judgement.keepsCurve() ? appraisal.knots() : List.of();
    Estimate summary = new Summary(appraisal, knots).of(judgement, iterations);
    return new BlockFindings(
        estimate(trial, search, summary, iterations, knots),
        summary,
        IntStream.range(0, knots.size()).mapToObj(appraisal::band).toList(),
        appraisal.leftovers.sensors);
  }

  private static BlockEstimate estimate(
      BlockTrial trial, Search search, Estimate summary, int iterations, List<Knot> knots) {
    Conduction conduction = search.misfit.conduction;
    return new BlockEstimate(
        summary.verdict(),
        summary.message(),
        summary.warnings(),
        iterations,
        trial.observations().count(),
        search.rmsKelvin(),
        knots,
        steps -> conduction.after(steps).clone());
  }

  int knotCount() {
    return search.unknowns.knotsCelsius.length;
  }

  /** The unknowns at a knot: c, λ, both or neither. */
  IntStream unknownsAt(int knot) {
    return Arrays.stream(Property.values())
        .mapToInt(property -> search.unknowns.indexOf(property, knot))
        .filter(index -> index >= 0);
  }

  /** The largest of some figure of the unknowns at a knot; 0 if both properties are known. */
  double worstAt(int knot, IntToDoubleFunction figure) {
    return unknownsAt(knot).mapToDouble(figure).max().orElse(0);
  }

  /** The knots with an unknown, and with enough readings for the noise to leave it determined. */
  int[] informedKnots() {
    return IntStream.range(0, knotCount())
        .filter(knot -> unknownsAt(knot).findAny().isPresent() && isInformed(knot))
        .toArray();
  }

  /** Of those, the ones whose band is narrow enough to quote; or all, if none is. */
  int[] quotedKnots() {
    int[] informed = informedKnots();
    int[] supported = Arrays.stream(informed).filter(this::isSupported).toArray();
    return supported.length > 0 ? supported : informed;
  }

  private boolean isInformed(int knot) {
    double[] celsius = search.unknowns.knotsCelsius;
    double kelvin = celsius[Math.min(knotCount() - 1, knot + 1)] - celsius[Math.max(0, knot - 1)];
    double even = trial.observations().count() * kelvin / material.spanKelvin();
    // A gross misfit inflates the noise that weights the readings. That is taken out here, so that
    // it is not also reported as too little data.
    double ofNoise = Math.min(1, leftovers.noiseKelvin / search.noiseKelvin());
    double scale = leftovers.isGross() ? ofNoise : 1;
    return readingsAround(knot) >= LEAST_SHARE * even
        && scale * worstAt(knot, index -> budget.sigma(index, Budget.FIT::equals))
            < MOST_NOISE_SIGMA;
  }

  boolean isSupported(int knot) {
    return isInformed(knot) && Precision.of(worstAt(knot, budget::sigma)).supports(0);
  }

  private long readingsAround(int knot) {
    long[] counts = search.curvature.counts;
    return (knot > 0 ? counts[knot - 1] : 0) + (knot < counts.length ? counts[knot] : 0);
  }

  double rmsOverQuotedKnots(IntToDoubleFunction ofKnot) {
    return Math.sqrt(
        Arrays.stream(quotedKnots()).mapToDouble(ofKnot).map(v -> v * v).average().orElse(0));
  }

  /** The relative σ that some sources typically give c or λ, whichever is less sure. */
  double typicalSigma(Predicate<Source> wanted) {
    return rmsOverQuotedKnots(knot -> worstAt(knot, index -> budget.sigma(index, wanted)));
  }

  /** The same for λ alone. */
  double conductivitySigma(Predicate<Source> wanted) {
    return rmsOverQuotedKnots(
        knot -> budget.sigma(search.unknowns.indexOf(Property.CONDUCTIVITY, knot), wanted));
  }

  /** What places that are taken as exact would give λ; NaN if that is not known. */
  double byTriedPlaces() {
    Source places = trial.sensors().places();
    return leftovers.sensors.isEmpty() || budget.unsolved.containsKey(places)
        ? Double.NaN
        : conductivitySigma(source -> source.use() == Use.TRIED);
  }

  List<Knot> knots() {
    List<Knot> knots = new ArrayList<>();
    for (int k = 0; k < knotCount(); k++) {
      knots.add(
          new Knot(
              search.unknowns.knotsCelsius[k],
              value(Property.HEAT_CAPACITY, k),
              value(Property.CONDUCTIVITY, k),
              readingsAround(k),
              isSupported(k)));
    }
    return knots;
  }

  private Value value(Property property, int knot) {
    int index = search.unknowns.indexOf(property, knot);
    double value = at(property, knot);
    if (index < 0) {
      return new Value(value, 0, OptionalDouble.empty(), true);
    }
    double own =
        budget.sigma(
            index, s -> s.use() == Use.FITTED || s.equals(Budget.FIT) || s.equals(Budget.MISFIT));
    double grid = Coverage.NORMAL_95 * value * budget.sigma(index, Budget::isGrid);
    return new Value(
        value,
        value * own,
        trial.checkGrid() ? OptionalDouble.of(grid) : OptionalDouble.empty(),
        false);
  }

  private double at(Property property, int knot) {
    Table table = property.of(material);
    boolean ownKnots = property == Property.CONDUCTIVITY || material.seeksCapacity();
    return ownKnots ? table.values[knot] : table.at(search.unknowns.knotsCelsius[knot]);
  }

  Band band(int knot) {
    return new Band(u95(Property.HEAT_CAPACITY, knot), u95(Property.CONDUCTIVITY, knot));
  }

  private double u95(Property property, int knot) {
    double freedom = (double) (trial.observations().count() - search.unknowns.logarithms());
    return Coverage.student95(freedom)
        * at(property, knot)
        * budget.sigma(search.unknowns.indexOf(property, knot));
  }
}
