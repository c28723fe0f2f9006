package io.lambdarig.solver.block;

import io.lambdarig.solver.block.BlockEstimate.Knot;
import io.lambdarig.solver.block.BlockEstimate.Value;
import io.lambdarig.solver.lsq.Solution;
import io.lambdarig.solver.lsq.Stop;
import io.lambdarig.solver.result.Verdict;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;

/** Gives a finished search its error bars, its marks for too little data, and its verdict. */
final class Appraisal {
  /** A knot has too little data under this share of what an even spread would give it. */
  private static final double LEAST_SHARE = 0.05;

  /** Or where either property is known to no better than this, by the noise alone. */
  private static final double MOST_RELATIVE_SIGMA = 0.1;

  /** A misfit is poor from this multiple of the noise, unless it is this little of the span. */
  private static final double POOR_NOISES = 2;

  private static final double NEGLIGIBLE_SHARE = 1e-3;

  /** A grid's error is worth a warning from this share of a value, if it is over its sigma too. */
  private static final double NOTABLE_GRID_ERROR = 0.01;

  private static final double CHANCE_SIGMAS = 3;

  /** Under this share of the span a misfit is rounding, which no search can lower. */
  private static final double ROUNDING = 1e-9;

  private final BlockProblem problem;
  private final Misfit misfit;
  private final Search search;
  private final Solution solution;
  private final Material material;
  private final DMatrixRMaj covariance;
  private final Optional<Material> onCoarserGrid;
  private final double whiteKelvin;
  private final double widening;

  Appraisal(
      BlockProblem problem,
      Misfit misfit,
      Search search,
      Solution solution,
      Optional<Material> onCoarserGrid) {
    this.problem = problem;
    this.misfit = misfit;
    this.search = search;
    this.solution = solution;
    this.onCoarserGrid = onCoarserGrid;
    material = search.material();
    covariance = solution.information().covariance();
    whiteKelvin = misfit.whiteKelvin();
    widening = widening();
  }

  /**
   * A smooth misfit does not average out as noise does. It is counted as one independent error for
   * each unknown, however many readings share it.
   */
  private double widening() {
    double readings = (double) problem.observations().count();
    double meanSquare = Math.pow(search.rmsKelvin(), 2);
    double byChance = CHANCE_SIGMAS * meanSquare / Math.sqrt(readings);
    double smooth = Math.max(0, meanSquare - whiteKelvin * whiteKelvin - byChance);
    double assumed = Math.pow(search.noiseKelvin(), 2);
    return Math.sqrt(1 + smooth / assumed * readings / search.unknowns.size());
  }

  BlockEstimate estimate(int iterations) {
    List<Knot> knots = solution.stop() == Stop.INFEASIBLE_START ? List.of() : knots();
    double noiseKelvin = problem.noiseKelvin().orElse(whiteKelvin);
    double rmsKelvin = search.rmsKelvin();
    boolean poor =
        rmsKelvin > Math.max(POOR_NOISES * noiseKelvin, NEGLIGIBLE_SHARE * material.spanKelvin());
    String misfitWords =
        "The model misses the readings by %s K rms where their noise is %s K. Check the positions,"
                .formatted(brief(rmsKelvin), brief(poor ? noiseKelvin : 0))
            + " the pins and the starting and surface temperatures, or refine the grid.";
    Verdict verdict;
    String message;
    if (knots.isEmpty()) {
      verdict = Verdict.NOT_CONVERGED;
      message = "A time step has no solution at the start. Check the pins, or raise grid.steps.";
    } else if (knots.stream().noneMatch(Appraisal::isFinding)) {
      verdict = Verdict.NOT_IDENTIFIABLE;
      message =
          "Other C and K fit these readings as well, at every temperature. Pin another value, lower"
              + " identify.segments, or add readings taken while the block heats or cools."
              + (poor ? " " + misfitWords : "");
    } else if (!(solution.remainingStep() < widening
        || rmsKelvin < ROUNDING * material.spanKelvin())) {
      verdict = Verdict.NOT_CONVERGED;
      message =
          "The search ended short of an optimum. "
              + (poor ? misfitWords : "Lower identify.segments, or pin another value.");
    } else {
      verdict = poor ? Verdict.POOR_FIT : Verdict.OK;
      message =
          poor
              ? misfitWords
              : "The model fits the readings, and they support C and K " + spans(knots, true) + ".";
    }
    boolean found = verdict == Verdict.OK || verdict == Verdict.POOR_FIT;
    return new BlockEstimate(
        verdict,
        message,
        found ? warnings(knots) : List.of(),
        iterations,
        problem.observations().count(),
        rmsKelvin,
        found ? knots : List.of(),
        steps -> misfit.conduction.after(steps).clone());
  }

  private static boolean isFinding(Knot knot) {
    return knot.supported() && !(knot.heatCapacity().known() && knot.conductivity().known());
  }

  private List<Knot> knots() {
    long[] counts = search.curvature.counts;
    double[] celsius = material.knotsCelsius;
    double evenPerKelvin = problem.observations().count() / material.spanKelvin();
    List<Knot> knots = new ArrayList<>();
    for (int k = 0; k < celsius.length; k++) {
      int knot = k;
      long near = (k > 0 ? counts[k - 1] : 0) + (k < counts.length ? counts[k] : 0);
      double kelvin = celsius[Math.min(counts.length, k + 1)] - celsius[Math.max(0, k - 1)];
      Value capacity = value(k, material.capacity[k], onCoarserGrid.map(m -> m.capacity[knot]));
      Value conductivity =
          value(
              celsius.length + k,
              material.conductivity[k],
              onCoarserGrid.map(m -> m.conductivity[knot]));
      boolean supported =
          near >= LEAST_SHARE * evenPerKelvin * kelvin
              && Stream.of(capacity, conductivity)
                  .allMatch(
                      value -> value.sigma() / widening < MOST_RELATIVE_SIGMA * value.value());
      knots.add(new Knot(celsius[k], capacity, conductivity, near, supported));
    }
    return knots;
  }

  private Value value(int coefficient, double value, Optional<Double> coarser) {
    int index = search.unknowns.indexOf(coefficient);
    if (index < 0) {
      return new Value(value, 0, OptionalDouble.empty(), true);
    }
    OptionalDouble gridError =
        coarser.stream().mapToDouble(other -> Math.abs(other - value)).findAny();
    double sigma = widening * value * Math.sqrt(covariance.get(index, index));
    return new Value(value, sigma, gridError, false);
  }

  private List<String> warnings(List<Knot> knots) {
    List<String> warnings = new ArrayList<>();
    if (!knots.stream().allMatch(Knot::supported)) {
      warnings.add(
          "There is too little data " + spans(knots, false) + "; do not use the values there.");
    }
    double gridShare =
        knots.stream()
            .filter(Knot::supported)
            .flatMap(knot -> Stream.of(knot.heatCapacity(), knot.conductivity()))
            .filter(value -> value.gridError().orElse(0) > value.sigma() / widening)
            .mapToDouble(value -> value.gridError().orElse(0) / value.value())
            .max()
            .orElse(0);
    if (gridShare > NOTABLE_GRID_ERROR) {
      warnings.add(
          "A grid half as fine moves the values by up to "
              + brief(Math.rint(1000 * gridShare) / 10)
              + " %, which the sigmas leave out. Raise grid.steps and grid.intervals.");
    }
    return warnings;
  }

  /** Such as "at 20 °C and from 80 to 100 °C". */
  private static String spans(List<Knot> knots, boolean supported) {
    List<String> spans = new ArrayList<>();
    int first = 0;
    for (int k = 0; k < knots.size(); k++) {
      if (knots.get(k).supported() != supported) {
        first = k + 1;
      } else if (k + 1 == knots.size() || knots.get(k + 1).supported() != supported) {
        String from = first == k ? "at " : "from " + brief(knots.get(first).celsius()) + " to ";
        spans.add(from + brief(knots.get(k).celsius()) + " °C");
      }
    }
    return String.join(" and ", spans);
  }

  static String brief(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(4)).stripTrailingZeros().toPlainString();
  }
}
