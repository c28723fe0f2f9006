package io.lambdarig.solver.block;

import io.lambdarig.solver.block.Doubt.Use;
import io.lambdarig.solver.block.Known.Pin;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.Internal;
import io.lambdarig.solver.internal.verdict.KnownValue;
import io.lambdarig.solver.lsq.Solution;
import io.lambdarig.solver.lsq.Stop;
import io.lambdarig.solver.result.BadCase;
import io.lambdarig.solver.result.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/** Finds a block's c(T) and λ(T) together, on all cores. */
public final class BlockIdentifier {
  /** A few segments find the broad shape cheaply, and far from any false minimum. */
  private static final List<Integer> COARSE_SEGMENTS = List.of(2, 8);

  /**
   * Flaws and grid corrections are found again until the optimum stops moving, at most this often.
   */
  private static final int MOST_ROUNDS = 5;

  /** It has stopped if each value has moved by under this share of itself, or under its sigma. */
  private static final double STILL_SHARE = 0.02;

  /** A reading between nodes costs as much as this many nodes' sweeps. */
  private static final int NODES_PER_READING = 4;

  private static final int LEAST_ROUGH_STEPS = 40;

  private final BlockTrial trial;
  private final Consumer<String> progress;
  private final Misfit fine;
  private final Misfit coarse;
  private final Flaws flaws;

  private TemperatureRange range;
  private Material material;
  private double[] amounts = {};
  private int iterations;

  private BlockIdentifier(BlockTrial trial, Consumer<String> progress) {
    this.trial = trial;
    this.progress = progress;
    Effort effort = Effort.of(trial);
    effort.requireMemory();
    effort.note().ifPresent(progress);
    fine = misfitOn(trial.grid());
    fine.conduction.requireFlow();
    range = firstRange();
    Unknowns unknowns = checkedUnknowns();
    // Dense readings with no doubts and no check of the grid need no coarser grid at all.
    boolean alone = !trial.checkGrid() && isDense() && trial.doubts().isEmpty();
    coarse = alone ? fine : misfitOn(GridError.coarser(trial.grid()));
    flaws = new Flaws(trial, coarse);
    progress.accept("Finding a first guess");
    material = FirstGuess.of(trial, rough(), unknowns);
  }

  /**
   * The estimate, or a verdict that says why there is none.
   *
   * @param progress takes a line at each better point
   * @throws BadCase if the problem cannot be solved as it stands
   */
  public static BlockEstimate fit(BlockProblem problem, Consumer<String> progress) {
    return findings(BlockTrial.of(problem), progress).estimate();
  }

  /** The same with any faces, and with the whole band. */
  @Internal
  public static BlockFindings findings(BlockTrial trial, Consumer<String> progress) {
    return new BlockIdentifier(trial, progress).run();
  }

  /**
   * Refuses a grid before anything is built on it.
   *
   * @throws BadCase if a fit would take too much memory
   */
  public static void requireAffordable(Grid grid, int segments, double readings, int freeFaces) {
    new Effort(grid, segments, readings, freeFaces, 0, 0).requireMemory();
  }

  private BlockFindings run() {
    findBroadShape();
    Optimum optimum = settle(rough(), false, segmentsInWords(trial.segments()));
    if (rough() != fine || trial.checkGrid()) {
      optimum = settle(fine, trial.checkGrid(), "Refining");
    }
    progress.accept("Finding the band");
    List<Flaw> others = new ArrayList<>(fine.corrections);
    if (optimum.solution.stop() != Stop.INFEASIBLE_START) {
      others.addAll(flaws.at(material, use -> use != Use.FITTED));
    }
    boolean unchecked = trial.checkGrid() && fine.corrections.isEmpty();
    return Appraisal.of(trial, optimum.search, optimum.solution, others, unchecked, iterations);
  }

  private static String segmentsInWords(int segments) {
    return segments + (segments == 1 ? " segment" : " segments");
  }

  private record Optimum(Search search, Solution solution) {}

  /** Free faces get hotter or colder than any sensor, so the knots follow the field. */
  private void findBroadShape() {
    boolean open = !trial.surroundings().exchanges().isEmpty();
    List<Integer> stages = new ArrayList<>(open ? List.of(1) : List.of());
    COARSE_SEGMENTS.stream().filter(count -> 2 * count <= trial.segments()).forEach(stages::add);
    for (int segments : stages) {
      Unknowns unknowns = new Unknowns(trial, range, segments, 0);
      if (unknowns.size() > 0) {
        Search search = search(rough(), unknowns, segmentsInWords(segments));
        search.approach();
        adopt(search);
        if (open && rough().conduction.solve(material)) {
          TemperatureRange reached =
              rough().conduction.reached().including(fine.conduction.imposed);
          range = Conduction.isFlat(reached) ? range : reached;
        }
      }
    }
    for (Pin pin : trial.pins()) {
      if (KnownValue.isOutside(pin.celsius(), range)) {
        throw outside(pin);
      }
    }
  }

  /** The optimum on one grid. What flaws and the grid do to the readings moves with it. */
  private Optimum settle(Misfit on, boolean corrected, String stage) {
    for (int round = 1; ; round++) {
      on.flaws = flaws.at(material, use -> use == Use.FITTED);
      if (corrected) {
        on.corrections = GridError.of(trial.grid(), this::readingsOn).orElse(List.of());
      }
      Search search =
          search(on, new Unknowns(trial, range, trial.segments(), on.flaws.size()), stage);
      double[] before = search.coordinates();
      search.approach();
      Solution solution = search.finish();
      adopt(search);
      if (round == MOST_ROUNDS
          || (on.flaws.isEmpty() && !corrected)
          || solution.stop() == Stop.INFEASIBLE_START
          || solution.stop() == Stop.ITERATION_LIMIT
          || hasStopped(search.unknowns, before, solution)) {
        return new Optimum(search, solution);
      }
    }
  }

  private static boolean hasStopped(Unknowns unknowns, double[] before, Solution solution) {
    double[] after = solution.x();
    for (int k = unknowns.flaws; k < after.length; k++) {
      double sigma = Math.sqrt(solution.information().varianceOf(unknowns.unit(k, 1)));
      if (Math.abs(after[k] - before[k]) > Math.max(STILL_SHARE, sigma)) {
        return false;
      }
    }
    return true;
  }

  private Optional<double[][]> readingsOn(Grid grid) {
    return (grid == trial.grid() ? fine : misfitOn(grid)).modelled(material);
  }

  private Search search(Misfit on, Unknowns unknowns, String stage) {
    double noiseKelvin = trial.sensors().noiseKelvin().orElse(0);
    return new Search(
        on,
        unknowns,
        material,
        amounts,
        noiseKelvin,
        Curvature.ROWS_PER_SEGMENT,
        rms -> progress.accept(String.format(Locale.ROOT, "%s: %.4g K rms", stage, rms)));
  }

  private void adopt(Search search) {
    material = search.material();
    amounts = search.amounts();
    iterations += search.iterations();
  }

  /** Where the search begins: on the coarser grid, if that is cheaper and not too rough. */
  private Misfit rough() {
    return isDense() || trial.grid().steps() < LEAST_ROUGH_STEPS ? fine : coarse;
  }

  /** Whether the readings cost more than the field does, as those of a thermal camera may. */
  private boolean isDense() {
    Grid grid = trial.grid();
    return trial.observations().count() * NODES_PER_READING > grid.manyNodes() * grid.steps();
  }

  private Misfit misfitOn(Grid grid) {
    Conduction conduction = new Conduction(grid, trial.surroundings(), Crew.forGrid(grid));

    return new Misfit(conduction, trial.observations());
  }

  /** Held faces bound the field. Free ones do not, so at first the readings stand for it. */
  private TemperatureRange firstRange() {
    DoubleSummaryStatistics read =
        fine.frames.stream().flatMapToDouble(f -> Arrays.stream(f.celsius())).summaryStatistics();
    if (trial.surroundings().exchanges().isEmpty() || read.getCount() == 0) {
      return fine.conduction.imposed;
    }
    TemperatureRange first =
        fine.conduction.imposed.including(new TemperatureRange(read.getMin(), read.getMax()));
    if (Conduction.isFlat(first)) {
      throw new BadCase(
          "The readings stay at the block's starting temperature, so no heat reaches the sensors."
              + " Check the readings and the faces.");
    }
    return first;
  }

  private Unknowns checkedUnknowns() {
    Unknowns unknowns = new Unknowns(trial, range, trial.segments(), 0);
    if (unknowns.size() == 0) {
      throw new BadCase("Every value is pinned. Raise identify.segments, or pin fewer.");
    }
    long readings = trial.observations().count();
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

  private BadCase outside(Pin pin) {
    return new BadCase(
        "A value is pinned at %s °C, but the block stays between %s and %s °C. Pin one there."
            .formatted(
                Words.number(pin.celsius(), 4),
                Words.number(range.minCelsius(), 4),
                Words.number(range.maxCelsius(), 4)));
  }
}
