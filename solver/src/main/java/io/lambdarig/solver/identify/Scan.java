package io.lambdarig.solver.identify;

import io.lambdarig.solver.curve.Polynomial;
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
final class Scan {
  private static final double LEAST_WATTS_PER_MK = 0.003;
  private static final double RATIO = Math.sqrt(10);
  private static final int POINTS = 13;
  private static final int MOST_VALLEYS = 3;

  private Scan() {}

  /** The lowest point of each valley, the best first. */
  static List<Trial> valleys(Identification identification, Survey survey, Weights weights) {
    List<Trial> trials =
        IntStream.range(0, POINTS)
            .mapToObj(k -> Polynomial.of(LEAST_WATTS_PER_MK * Math.pow(RATIO, k)))
            .map(curve -> Unknowns.describedWith(curve, identification, survey))
            .toList();
    double[] costs = trials.stream().mapToDouble(trial -> cost(survey, weights, trial)).toArray();
    return IntStream.range(0, POINTS)
        .filter(k -> Double.isFinite(costs[k]))
        .filter(k -> k == 0 || costs[k] < costs[k - 1])
        .filter(k -> k == POINTS - 1 || costs[k] <= costs[k + 1])
        .boxed()
        .sorted(Comparator.comparingDouble(k -> costs[k]))
        .limit(MOST_VALLEYS)
        .map(trials::get)
        .toList();
  }

  private static double cost(Survey survey, Weights weights, Trial trial) {
    Resolution resolution =
        Resolution.of(survey.slab, trial, survey.readings).atLevel(Resolution.DRAFT);
    return Pass.of(survey, trial, resolution, List.of(), new double[0])
        .map(pass -> pass.weighted(weights.noiseKelvin).sumOfSquares())
        .orElse(Double.POSITIVE_INFINITY);
  }
}
