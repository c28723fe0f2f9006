package io.lambdarig.solver.internal.search;

import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.internal.experiment.Evidence;
import io.lambdarig.solver.internal.experiment.Linearisation;
import io.lambdarig.solver.internal.experiment.Meshes;
import io.lambdarig.solver.internal.experiment.Sweep;
import io.lambdarig.solver.internal.experiment.Unknowns;
import io.lambdarig.solver.slab.Resolution;
import io.lambdarig.solver.slab.Trial;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Starts for a search, from trying constant conductivities between the best insulator's and
 * diamond's. There can be more than one valley: a buried sensor stays cool both when heat cannot
 * reach it and when heat spreads past it.
 */
final class ConductivityScan {
  private static final double LEAST_WATTS_PER_MK = 0.003;
  private static final double RATIO = Math.sqrt(10);
  private static final int POINTS = 13;
  private static final int MOST_VALLEYS = 3;

  private ConductivityScan() {}

  /** The lowest point of each valley, the best first, as a trial for each experiment. */
  static List<List<Trial>> valleys(Evidence evidence, Weights weights) {
    Unknowns unknowns = Unknowns.ofConstant(evidence);
    List<List<Trial>> starts =
        IntStream.range(0, POINTS)
            .mapToObj(k -> Polynomial.of(LEAST_WATTS_PER_MK * Math.pow(RATIO, k)))
            .map(unknowns::startingFrom)
            .toList();
    double[] costs = starts.stream().mapToDouble(start -> cost(evidence, weights, start)).toArray();
    return IntStream.range(0, POINTS)
        .filter(k -> Double.isFinite(costs[k]))
        .filter(k -> k == 0 || costs[k] < costs[k - 1])
        .filter(k -> k == POINTS - 1 || costs[k] <= costs[k + 1])
        .boxed()
        .sorted(Comparator.comparingDouble(k -> costs[k]))
        .limit(MOST_VALLEYS)
        .map(starts::get)
        .toList();
  }

  private static double cost(Evidence evidence, Weights weights, List<Trial> trials) {
    Meshes meshes = Meshes.of(evidence, trials, Resolution.SKETCH);
    return Linearisation.of(new Sweep(evidence, trials, meshes, List.of()))
        .map(rows -> rows.weighted(weights.noiseKelvin()).sumOfSquares())
        .orElse(Double.POSITIVE_INFINITY);
  }
}
