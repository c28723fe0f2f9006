package io.lambdarig.solver.block;

import io.lambdarig.solver.block.Observations.Frame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * F = Σ (reading − model)² and its gradient. The model is linear in time between steps, and gains
 * the grid's correction and some amount of each flaw.
 */
final class Misfit {
  /** How much the field after one step counts in a frame's readings. */
  record Share(int frame, double weight) {}

  final Conduction conduction;
  final List<Frame> frames;
  final Probes probes;

  /** For the field after each number of steps, the frames that it takes part in. */
  final List<List<Share>> shares = new ArrayList<>();

  /** By frame: its time in steps. */
  private final double[] positions;

  /** By frame and reading, at the latest material. */
  final double[][] residuals;

  /** Those that are estimated. */
  List<Flaw> flaws = List.of();

  /** What the model lacks for the grid's sake. */
  List<Flaw> corrections = List.of();

  private final int points;

  Misfit(Conduction conduction, Observations observations) {
    this.conduction = conduction;
    Grid grid = conduction.grid;
    frames = observations.frames;
    points = observations.points();
    probes = new Probes(grid, observations.xyzMetres);
    positions = new double[frames.size()];
    residuals = new double[frames.size()][];
    for (int step = 0; step <= grid.steps(); step++) {
      shares.add(new ArrayList<>());
    }
    for (int f = 0; f < positions.length; f++) {
      positions[f] = Probes.snapped(grid.stepsTo(frames.get(f).seconds()), grid.steps());
      residuals[f] = new double[frames.get(f).points().length];
      for (int step = (int) positions[f]; step < positions[f] + 1; step++) {
        shares.get(step).add(new Share(f, 1 - Math.abs(positions[f] - step)));
      }
    }
  }

  /**
   * Solves the field and gives F in K², or infinity if there is no solution.
   *
   * @param amounts of the first flaws, in their standard deviations
   */
  double sumOfSquares(Material material, double... amounts) {
    if (!conduction.solve(material)) {
      return Double.POSITIVE_INFINITY;
    }
    double[] sums = new double[frames.size()];
    conduction.crew.run(sums.length, f -> sums[f] = compare(f, amounts));
    return Arrays.stream(sums).sum();
  }

  private double compare(int f, double[] amounts) {
    int[] at = frames.get(f).points();
    double[] celsius = frames.get(f).celsius();
    double sum = 0;
    for (int k = 0; k < at.length; k++) {
      double model = read(probes, f, at[k]);
      for (int j = 0; j < corrections.size(); j++) {
        model += corrections.get(j).kelvin(f, k, at[k]);
      }
      for (int j = 0; j < amounts.length; j++) {
        model += amounts[j] * flaws.get(j).kelvin(f, k, at[k]);
      }
      residuals[f][k] = celsius[k] - model;
      sum += residuals[f][k] * residuals[f][k];
    }
    return sum;
  }

  /** What a probe reads of the latest solution at a frame's time. */
  double read(Probes with, int frame, int point) {
    int step = (int) positions[frame];
    double past = positions[frame] - step;
    double value = with.read(point, conduction.after(step));
    return past > 0 ? value + past * (with.read(point, conduction.after(step + 1)) - value) : value;
  }

  /** The field's own readings, by frame; empty if there is no solution. */
  Optional<double[][]> modelled(Material material) {
    if (!conduction.solve(material)) {
      return Optional.empty();
    }
    double[][] celsius = new double[frames.size()][];
    conduction.crew.run(
        celsius.length,
        f ->
            celsius[f] =
                Arrays.stream(frames.get(f).points())
                    .mapToDouble(point -> read(probes, f, point))
                    .toArray());
    return Optional.of(celsius);
  }

  /** −½·∂F/∂amount of one flaw, at the latest residuals. */
  double descent(Flaw flaw) {
    double sum = 0;
    for (int f = 0; f < residuals.length; f++) {
      int[] at = frames.get(f).points();
      for (int k = 0; k < at.length; k++) {
        sum += residuals[f][k] * flaw.kelvin(f, k, at[k]);
      }
    }
    return sum;
  }

  /** ∂F/∂coefficient by the adjoint, for the material of the latest {@link #sumOfSquares}. */
  double[] gradient(Material material) {
    return conduction.gradient(
        material,
        (adjoint, step) -> {
          for (Share share : shares.get(step)) {
            int[] at = frames.get(share.frame).points();
            double[] left = residuals[share.frame];
            for (int k = 0; k < at.length; k++) {
              probes.spread(at[k], -2 * share.weight * left[k], adjoint);
            }
          }
        });
  }

  /** The part of the latest residuals that changes from one reading of a point to its next. */
  double whiteKelvin() {
    double[] previous = new double[points];
    Arrays.fill(previous, Double.NaN);
    double sum = 0;
    long count = 0;
    for (int f = 0; f < residuals.length; f++) {
      int[] at = frames.get(f).points();
      for (int k = 0; k < at.length; k++) {
        double change = residuals[f][k] - previous[at[k]];
        previous[at[k]] = residuals[f][k];
        if (!Double.isNaN(change)) {
          sum += change * change;
          count++;
        }
      }
    }
    return count == 0 ? Double.POSITIVE_INFINITY : Math.sqrt(sum / (2.0 * count));
  }
}
