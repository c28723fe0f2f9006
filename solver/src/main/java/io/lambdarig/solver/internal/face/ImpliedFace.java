package io.lambdarig.solver.internal.face;

import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.slab.Readings;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Sensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The hottest that the heated face can be, given the heat and the readings so far. It marches one
 * model for each of a ladder of conductivities, and answers for the poorest conductor that explains
 * the readings about as well as any. No search is involved, so each call takes a bounded time.
 */
public final class ImpliedFace {
  /**
   * The hottest face that is still possible.
   *
   * @param celsius the face's temperature
   * @param wattsPerMK the conductivity that gives it
   * @param measured whether the readings have ruled out poorer conductors, rather than only a
   *     stated λ or the nature of solids
   * @param overruled whether it is below what the stated λ allows
   */
  public record Answer(double celsius, double wattsPerMK, boolean measured, boolean overruled) {}

  private static final double RUNG_RATIO = 1.12;

  /** A conductivity is plausible while its misfit is within these of the least. */
  private static final double MISFIT_MARGIN = 0.15;

  private static final double MISFIT_FACTOR = 1.2;

  /** The readings overrule a stated λ only if a poorer one explains them this well, on average. */
  private static final double GOOD_MISFIT = 0.3;

  /** And this much better: a lag or a heavy heater that goes unstated fits a poor one roughly. */
  private static final double OVERRULING_FACTOR = 3;

  /**
   * Nor any sooner than this, since a slow or averaged probe looks like a poor conductor at first.
   */
  private static final double LEAST_OVERRULING_SECONDS = 30;

  /** A candidate whose misfit is this far above the best is dropped, since it cannot catch up. */
  private static final double HOPELESS_MISFIT = 6;

  /**
   * A step of Δt at the time t has the weight Δt/(t + this), so that later on each doubling of the
   * time counts the same.
   */
  private static final double EARLY_SECONDS = 5;

  /** The models take a step whenever the time since the last jump of flux has grown by this. */
  private static final double STEP_SHARE = 0.08;

  private static final double JUMP_SHARE = 0.1;
  private static final double INSTANT_SECONDS = 1e-6;

  private final double believedWattsPerMK;
  private final Recording fluxes;
  private final Readings rows;
  private final double[] unread;

  /** By rising conductivity. */
  private final List<Candidate> candidates = new ArrayList<>();

  private double totalWeight;
  private double rowSeconds;
  private double rowWattsPerM2;
  private double joulesSinceRowPerM2;
  private double nowSeconds;
  private double givenWattsPerM2;
  private double peakWattsPerM2;
  private double jumpSeconds;
  private double firstHeatSeconds = Double.POSITIVE_INFINITY;

  /** At time zero, before any heat. Turns are {@code turnSeconds} apart. */
  public ImpliedFace(HeatedSlab heated, Optional<PropertyCurve> stated, double turnSeconds) {
    List<Sensor> sensors = heated.slab.sensors();
    fluxes = new Recording(sensors.size());
    unread = new double[sensors.size()];
    Arrays.fill(unread, Double.NaN);
    fluxes.add(0, 0, unread);
    rows = new Readings(fluxes, 1);
    int nearest =
        IntStream.range(0, sensors.size())
            .boxed()
            .min(Comparator.comparingDouble(index -> sensors.get(index).depthMetres()))
            .orElseThrow();

    PropertyCurve shape = stated.filter(heated::conductsToTheLimit).orElse(Polynomial.of(1));
    double poorest = heated.poorestWattsPerMK();
    believedWattsPerMK = heated.believedWattsPerMK(stated);
    double below = Math.ceil(Math.log(believedWattsPerMK / poorest) / Math.log(RUNG_RATIO));
    double most = Math.max(HeatedSlab.MOST_WATTS_PER_MK, believedWattsPerMK);
    for (int rung = (int) Math.min(0, -below); ; rung++) {
      double wattsPerMK = believedWattsPerMK * Math.pow(RUNG_RATIO, rung);
      if (wattsPerMK > most) {
        break;
      }
      PropertyCurve curve = HeatedSlab.scaled(shape, wattsPerMK / shape.at(heated.startCelsius));
      candidates.add(new Candidate(heated, wattsPerMK, curve, nearest, turnSeconds, rows));
    }
  }

  /**
   * Takes one turn of the control loop.
   *
   * @param riseKelvin each sensor's newest reading less its first, or NaN if it has no new one
   * @param noiseKelvin how far each may be off
   * @param given the flux from now on, in W/m²
   * @return whether the readings were used
   */
  public boolean turn(double seconds, double[] riseKelvin, double[] noiseKelvin, double given) {
    joulesSinceRowPerM2 += givenWattsPerM2 * (seconds - nowSeconds);
    nowSeconds = seconds;
    peakWattsPerM2 = Math.max(peakWattsPerM2, given);
    boolean jumps = Math.abs(given - givenWattsPerM2) > JUMP_SHARE * peakWattsPerM2;
    double stepSeconds = seconds - rowSeconds;
    boolean steps =
        stepSeconds > 2 * INSTANT_SECONDS
            && (jumps || stepSeconds >= STEP_SHARE * (seconds - jumpSeconds));
    if (steps) {
      step(stepSeconds, riseKelvin, noiseKelvin);
    }
    jumpSeconds = jumps ? seconds : jumpSeconds;
    firstHeatSeconds = given > 0 ? Math.min(firstHeatSeconds, seconds) : firstHeatSeconds;
    givenWattsPerM2 = given;
    return steps;
  }

  /**
   * The face if the present flux lasts this much longer, and what lies before it then gives up its
   * heat. Empty if no model has a solution.
   */
  public Optional<Answer> after(double seconds) {
    if (candidates.isEmpty()) {
      return Optional.empty();
    }
    double floor = statedIsOverruled() ? 0 : believedWattsPerMK;
    double plausible = MISFIT_FACTOR * leastMisfit(floor) + MISFIT_MARGIN;
    int index = 0;
    while (candidates.get(index).wattsPerMK < floor || candidates.get(index).misfit() > plausible) {
      index++;
    }
    Candidate chosen = candidates.get(index);
    double celsius = face(chosen, seconds);
    if (index == 0 || candidates.get(index - 1).wattsPerMK < floor) {
      return Optional.of(
          new Answer(celsius, chosen.wattsPerMK, false, chosen.wattsPerMK < believedWattsPerMK));
    }
    // The edge of what is plausible lies between this rung and the one below.
    Candidate below = candidates.get(index - 1);
    double share = (plausible - chosen.misfit()) / (below.misfit() - chosen.misfit());
    return Optional.of(
        new Answer(
            celsius + share * (face(below, seconds) - celsius),
            chosen.wattsPerMK + share * (below.wattsPerMK - chosen.wattsPerMK),
            true,
            chosen.wattsPerMK <= believedWattsPerMK));
  }

  /**
   * Only a good fit overrules the stated λ. If nothing fits well, the rig file has left something
   * out, and its λ may well be right.
   */
  private boolean statedIsOverruled() {
    double least = leastMisfit(0);
    double believed = leastMisfit(believedWattsPerMK);
    return Double.isInfinite(believed)
        || (believed > OVERRULING_FACTOR * least + MISFIT_MARGIN
            && least < GOOD_MISFIT * totalWeight
            && nowSeconds - firstHeatSeconds >= LEAST_OVERRULING_SECONDS);
  }

  private double leastMisfit(double leastWattsPerMK) {
    double least = Double.POSITIVE_INFINITY;
    for (Candidate candidate : candidates) {
      least = candidate.wattsPerMK >= leastWattsPerMK ? Math.min(least, candidate.misfit()) : least;
    }
    return least;
  }

  private double face(Candidate candidate, double seconds) {
    double after = nowSeconds + seconds - rowSeconds;
    return candidate.faceCelsius(after, givenWattsPerM2 - rowWattsPerM2, after)
        + candidate.coasting.kelvin(fluxes, givenWattsPerM2, nowSeconds + seconds);
  }

  /** A row's flux holds until the next row, so the mean since the last step takes two rows. */
  private void step(double stepSeconds, double[] riseKelvin, double[] noiseKelvin) {
    rowWattsPerM2 = joulesSinceRowPerM2 / stepSeconds;
    for (double seconds : new double[] {rowSeconds + INSTANT_SECONDS, nowSeconds}) {
      fluxes.add(seconds, rowWattsPerM2, unread);
      rows.extend();
    }
    boolean firstAfterJump = rowSeconds == jumpSeconds;
    rowSeconds = nowSeconds;
    joulesSinceRowPerM2 = 0;
    double heatedSeconds = nowSeconds - firstHeatSeconds;
    double weight = heatedSeconds > 0 ? stepSeconds / (heatedSeconds + EARLY_SECONDS) : 0;
    candidates.removeIf(each -> !each.follow(stepSeconds, riseKelvin, noiseKelvin, weight));
    if (firstAfterJump) {
      candidates.forEach(each -> each.flatten(stepSeconds));
    }
    totalWeight += weight * Arrays.stream(riseKelvin).filter(Double::isFinite).count();
    double best = leastMisfit(0);
    double bestBelieved = leastMisfit(believedWattsPerMK);
    candidates.removeIf(
        each ->
            each.misfit()
                > MISFIT_FACTOR * (each.wattsPerMK < believedWattsPerMK ? best : bestBelieved)
                    + HOPELESS_MISFIT);
  }
}
