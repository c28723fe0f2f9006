package io.lambdarig.solver.block;

import io.lambdarig.solver.block.Known.Pin;
import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.lsq.Solution;
import io.lambdarig.solver.lsq.Stop;
import io.lambdarig.solver.result.BadCase;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;

/** Finds a block's C(T) and K(T) together, on all cores. */
public final class BlockIdentifier {
  /** A few segments find the broad shape cheaply, and far from any false minimum. */
  private static final List<Integer> COARSE_SEGMENTS = List.of(2, 8);

  /** A pin may lie this share of the span outside the temperatures reached. */
  private static final double PIN_REACH = 0.1;

  private final BlockProblem problem;
  private final Consumer<String> progress;
  private final Misfit misfit;
  private final TemperatureRange range;

  private BlockIdentifier(BlockProblem problem, Consumer<String> progress) {
    this.problem = problem;
    this.progress = progress;
    misfit = misfitOn(problem.grid());
    range = misfit.conduction.range;
  }

  /**
   * The estimate, or a verdict that says why there is none.
   *
   * @param progress takes a line at each better point
   * @throws BadCase if the problem cannot be solved as it stands
   */
  public static BlockEstimate fit(BlockProblem problem, Consumer<String> progress) {
    return new BlockIdentifier(problem, progress).fit();
  }

  private BlockEstimate fit() {
    Unknowns unknowns = checkedUnknowns();
    Material material = start();
    int iterations = 0;
    for (int segments : COARSE_SEGMENTS) {
      Unknowns coarse = new Unknowns(problem.known(), range, segments);
      if (2 * segments <= problem.segments() && coarse.size() > 0) {
        Search search = search(misfit, coarse, material, segments + " segments");
        material = search.material();
        iterations += search.iterations();
      }
    }
    Search search = search(misfit, unknowns, material, problem.segments() + " segments");
    Solution solution = search.finish();
    Optional<Material> onCoarserGrid = Optional.empty();
    if (problem.checkGrid()) {
      Search check =
          search(misfitOn(problem.grid().halved()), unknowns, search.material(), "Coarser grid");
      if (check.finish().stop() != Stop.INFEASIBLE_START) {
        onCoarserGrid = Optional.of(check.material());
      }
    }
    misfit.sumOfSquares(search.material()); // The last point tried may have been refused.
    return new Appraisal(problem, misfit, search, solution, onCoarserGrid)
        .estimate(iterations + search.iterations());
  }

  private Misfit misfitOn(Grid grid) {
    return new Misfit(
        new Conduction(grid, problem.initial(), problem.surface(), Crew.ALL_CORES),
        problem.observations());
  }

  private Search search(Misfit on, Unknowns unknowns, Material start, String stage) {
    Search search =
        new Search(
            on,
            unknowns,
            start,
            problem.noiseKelvin().orElse(0),
            rms -> progress.accept(String.format(Locale.ROOT, "%s: %.4g K rms", stage, rms)));
    search.approach();
    return search;
  }

  private Unknowns checkedUnknowns() {
    for (Pin pin : Unknowns.pins(problem.known()).toList()) {
      if (Math.abs(range.clamp(pin.celsius()) - pin.celsius()) > PIN_REACH * range.spanKelvin()) {
        throw new BadCase(
            "A value is pinned at %s °C, but the block stays between %s and %s °C. Pin one there."
                .formatted(
                    Appraisal.brief(pin.celsius()),
                    Appraisal.brief(range.minCelsius()),
                    Appraisal.brief(range.maxCelsius())));
      }
    }
    Unknowns unknowns = new Unknowns(problem.known(), range, problem.segments());
    if (unknowns.size() == 0) {
      throw new BadCase("Every value is pinned. Raise identify.segments, or pin fewer.");
    }
    long readings = problem.observations().count();
    if (readings < 2L * unknowns.size()) {
      throw new BadCase(
          "There are too few readings inside the block: "
              + readings
              + " for "
              + unknowns.size()
              + " unknowns. Give twice as many readings as unknowns, or lower identify.segments.");
    }
    return unknowns;
  }

  /** Through the pins. A property with none is the other times the diffusivity that fits best. */
  private Material start() {
    Known known = problem.known();
    double[] knots = new Unknowns(known, range, problem.segments()).knotsCelsius;
    Optional<PropertyCurve> capacity = known.heatCapacity().or(() -> through(known.capacityPins()));
    Optional<PropertyCurve> conductivity = through(known.conductivityPins());
    if (capacity.isPresent() && conductivity.isPresent()) {
      return Material.of(knots, capacity.get()::at, conductivity.get()::at);
    }
    Grid grid = problem.grid();
    double thinnest =
        Math.min(grid.sizeMetres(0), Math.min(grid.sizeMetres(1), grid.sizeMetres(2)));
    double perFourier = thinnest * thinnest / (grid.stepSeconds() * grid.steps());
    PropertyCurve given = capacity.or(() -> conductivity).orElseThrow();
    Material best = Material.of(knots, given::at, given::at);
    double least = Double.POSITIVE_INFINITY;
    for (double fourier = 0.01; fourier < 200; fourier *= Math.sqrt(10)) {
      double factor = Math.pow(fourier * perFourier, capacity.isPresent() ? 1 : -1);
      DoubleUnaryOperator other = celsius -> factor * given.at(celsius);
      Material trial =
          capacity.isPresent()
              ? Material.of(knots, given::at, other)
              : Material.of(knots, other, given::at);
      double squares = misfit.sumOfSquares(trial);
      if (squares < least) {
        least = squares;
        best = trial;
      }
    }
    return best;
  }

  private static Optional<PropertyCurve> through(List<Pin> pins) {
    List<Pin> rising = pins.stream().sorted(Comparator.comparingDouble(Pin::celsius)).toList();
    return pins.isEmpty()
        ? Optional.empty()
        : Optional.of(
            PiecewiseLinear.of(
                rising.stream().mapToDouble(Pin::celsius).toArray(),
                rising.stream().mapToDouble(Pin::value).toArray()));
  }
}
