package io.lambdarig.solver.internal.diagnosis;

import io.lambdarig.solver.internal.experiment.Axis;
import io.lambdarig.solver.internal.experiment.Direction;
import io.lambdarig.solver.internal.experiment.Experiment;
import io.lambdarig.solver.internal.noise.Scatter;
import io.lambdarig.solver.internal.search.Fit;
import io.lambdarig.solver.internal.uncertainty.ConductivityMap;
import io.lambdarig.solver.internal.uncertainty.Disturbances;
import io.lambdarig.solver.internal.uncertainty.Uncertainty;
import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.slab.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/**
 * Asks which effect left out of a fit would explain its residuals best. One march gives the
 * sensitivity to every suspect; each suspect, and each pair, is then tried in the linearised
 * problem (a score test).
 */
final class CauseSearch {
  /** A second suspect is named if it removes this share of the misfit that the best one leaves. */
  private static final double SECOND_SHARE = 0.6;

  /** This share of a large misfit may be left by the linearisation alone, so it names nothing. */
  private static final double CURVATURE_SHARE = 0.005;

  private static final double RIVAL_SHARE = 0.99;

  /** The fall in χ² that chance gives the best of some dozens of suspects once in 10,000 fits. */
  static final double SIGNIFICANT_GAIN = 25;

  /** What each further column of one suspect must earn, in χ². */
  private static final double GAIN_PER_COLUMN = 4;

  /**
   * What freeing some suspects would do.
   *
   * @param gain the fall in χ²
   * @param step of the unknowns and the disturbances, then the suspects
   */
  private record Freed(List<Suspect> suspects, double gain, SimpleMatrix step) {}

  private final Fit fit;
  private final int fixedColumns;
  private final List<Suspect> suspects;

  /** For each suspect. */
  private final List<int[]> columns = new ArrayList<>();

  private final SquareRootInformation rows;
  private final double baseCost;
  private final double misfit;

  /** One unit of χ² under white noise, in the weights used here. */
  private final double whiteUnit;

  CauseSearch(Fit fit, Uncertainty uncertainty) {
    this.fit = fit;
    Disturbances disturbances = uncertainty.disturbances();
    fixedColumns = disturbances.directions().size();
    suspects = Suspect.allOf(fit);
    List<Direction> further = new ArrayList<>();
    for (Suspect suspect : suspects) {
      int first = fixedColumns + further.size();
      columns.add(IntStream.range(first, first + suspect.changes().size()).toArray());
      suspect.changes().forEach(change -> further.add(new Direction(change, Direction.SHARED, 1)));
    }
    double[] whiteKelvin = uncertainty.whiteKelvin();
    double[] noiseKelvin = fit.evidence().realBench() ? fit.weights().noiseKelvin() : whiteKelvin;
    rows = disturbances.withPriors(disturbances.linearised().widenedBy(further), noiseKelvin);
    columns.stream().filter(own -> own.length > 1).flatMapToInt(IntStream::of).forEach(this::hold);
    SquareRootInformation base = rows.select(IntStream.range(0, fixedColumns).toArray());
    double[] baseStep = new double[fixedColumns];
    base.solveInto(baseStep);
    baseCost = base.sumOfSquaresAfter(baseStep);
    double noiseCost = 0;
    double unit = 0;
    for (int j = 0; j < noiseKelvin.length; j++) {
      Scatter scatter = uncertainty.scatters().get(j);
      noiseCost += scatter.count() * scatter.whiteVariance() / Math.pow(noiseKelvin[j], 2);
      unit = Math.max(unit, Math.pow(whiteKelvin[j] / noiseKelvin[j], 2));
    }
    misfit = baseCost - noiseCost;
    whiteUnit = unit;
  }

  /** The best suspect, or the best pair where one is clearly not enough, if it beats chance. */
  Optional<Cause> best() {
    Optional<Freed> single = Optional.empty();
    Optional<Freed> pair = Optional.empty();
    for (int i = 0; i < suspects.size(); i++) {
      single = better(single, free(i));
      for (int j = 0; j < i; j++) {
        pair = better(pair, free(j, i));
      }
    }
    double alone = single.map(Freed::gain).orElse(0.0);
    double significant = SIGNIFICANT_GAIN * whiteUnit;
    double needed =
        Math.max(significant, Math.max(SECOND_SHARE * (misfit - alone), CURVATURE_SHARE * misfit));
    return (pair.isPresent() && pair.get().gain() - alone > needed ? pair : single)
        .filter(found -> found.gain() > significant)
        .map(
            found ->
                new Cause(
                    found.suspects(),
                    found.gain() / Math.max(found.gain(), misfit),
                    ConductivityMap.of(fit).shift(found.step()::get),
                    rivalOf(found)));
  }

  private Optional<Suspect> rivalOf(Freed best) {
    Optional<Freed> rival = Optional.empty();
    for (int i = 0; best.suspects().size() == 1 && i < suspects.size(); i++) {
      rival = best.suspects().contains(suspects.get(i)) ? rival : better(rival, free(i));
    }
    return rival
        .filter(found -> found.gain() > RIVAL_SHARE * best.gain())
        .map(found -> found.suspects().get(0));
  }

  private static Optional<Freed> better(Optional<Freed> held, Optional<Freed> rival) {
    return rival.isPresent()
            && (held.isEmpty() || rival.get().gain() > held.get().gain() * (1 + 1e-6))
        ? rival
        : held;
  }

  /** Gives a temperature of the start a wide prior, since the readings may not feel it at all. */
  private void hold(int column) {
    double[] gradient = new double[rows.size()];
    gradient[column] = 1 / (10 + fit.evidence().range().spanKelvin());
    rows.add(gradient, 0);
  }

  /** Empty if these suspects add nothing new, or would need an impossible value. */
  private Optional<Freed> free(int... chosen) {
    int[] added = Arrays.stream(chosen).flatMap(k -> IntStream.of(columns.get(k))).toArray();
    SquareRootInformation freed =
        rows.select(
            IntStream.concat(IntStream.range(0, fixedColumns), IntStream.of(added)).toArray());
    double[] step = new double[freed.size()];
    if (!freed.solveInto(step)) {
      return Optional.empty();
    }
    int column = fixedColumns;
    for (int k : chosen) {
      Optional<Quantity> quantity = suspects.get(k).quantity();
      if (quantity.isPresent() && !possible(quantity.get(), step[column])) {
        return Optional.empty();
      }
      column += columns.get(k).length;
    }
    double price = GAIN_PER_COLUMN * whiteUnit * (added.length - chosen.length);
    double gain = baseCost - freed.sumOfSquaresAfter(step) - price;
    List<Suspect> named = Arrays.stream(chosen).mapToObj(suspects::get).toList();
    return Optional.of(new Freed(named, gain, new SimpleMatrix(step)));
  }

  /** Whether a quantity could be off by this much: no negative loss, no sensor outside the slab. */
  private boolean possible(Quantity quantity, double amount) {
    Experiment experiment = fit.evidence().first();
    Axis axis = Axis.of(quantity, experiment, fit.values()[0]);
    double value = experiment.described(quantity);
    // The amount is a linear guess, so a bound that the value has room before gets some slack.
    double slack = value > axis.lower() && value < axis.upper() ? 0.5 : 1;
    return axis.clamp(value + slack * amount) == value + slack * amount
        && Math.abs(amount) < Axis.VAGUE_SIGMA * axis.scale(value);
  }
}
