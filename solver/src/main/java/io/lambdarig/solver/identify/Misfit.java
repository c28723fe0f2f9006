package io.lambdarig.solver.identify;

import io.lambdarig.solver.identify.Suspects.Explanation;
import io.lambdarig.solver.identify.Suspects.Suspect;
import io.lambdarig.solver.result.Words;
import io.lambdarig.solver.slab.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Decides whether a fit is poor, and says why. It is if a sensor's residuals hold a smooth pattern
 * larger than its noise, or if a fainter pattern has a clear cause that would move λ out of its
 * band.
 */
final class Misfit {
  /** A pattern under this share of the span, or a shift under this share of λ, is let pass. */
  private static final double NEGLIGIBLE = 1e-3;

  /** The residuals' smooth part may be this many times the noise: over all sensors, and in one. */
  private static final double ALLOWED_NOISES = 1.2;

  private static final double ALLOWED_NOISES_IN_ONE = 2.5;

  /** Residuals worth more independent readings than this are slow noise rather than a pattern. */
  private static final double NOISE_LIKE_COUNT = 25;

  /** A faint pattern is looked into once block means show this much of a significant cause. */
  private static final double WORTH_A_LOOK = 0.4 * Suspects.SIGNIFICANT_GAIN;

  /** A cause is clear if it removes this share of the misfit. */
  private static final double CLEAR_SHARE = 0.8;

  /** And it is worth naming from this share. */
  private static final double LEAST_SHARE = 0.3;

  private static final String NO_SINGLE_CAUSE =
      "No single effect explains it. Check that the sensors are in the right order and in contact,"
          + " and that the flux and its timing are right.";

  private final Identification identification;
  private final Survey survey;
  private final Fit fit;
  private final Spread spread;

  Misfit(Identification identification, Survey survey, Fit fit, Spread spread) {
    this.identification = identification;
    this.survey = survey;
    this.fit = fit;
    this.spread = spread;
  }

  /** Whether the residuals hold a pattern that is large beside the noise. */
  boolean isGross() {
    double[] patterns = Arrays.stream(survey.fitted).mapToDouble(this::patternInNoises).toArray();
    double meanSquare = Arrays.stream(patterns).map(size -> size * size).average().orElse(0);
    return Math.sqrt(meanSquare) > ALLOWED_NOISES
        || Arrays.stream(patterns).anyMatch(size -> size > ALLOWED_NOISES_IN_ONE);
  }

  /**
   * The likely cause and its remedy, or empty if the fit is good. This may cost several marches.
   */
  Optional<String> cause() {
    boolean gross = isGross();
    if (!gross && !isFaint()) {
      return Optional.empty();
    }
    Suspects suspects = new Suspects(identification, survey, fit, spread);
    Optional<Explanation> best =
        suspects.best().filter(found -> found.gain() > Suspects.SIGNIFICANT_GAIN);
    if (!gross && best.filter(e -> suspects.share(e) > CLEAR_SHARE && matters(e)).isEmpty()) {
      return Optional.empty();
    }
    return best.filter(found -> suspects.share(found) > LEAST_SHARE)
        .map(
            found ->
                cause(found, suspects.share(found))
                    + suspects.rivalOf(found).map(Misfit::alternative).orElse(""))
        .or(() -> Optional.of(NO_SINGLE_CAUSE));
  }

  private double patternInNoises(int sensor) {
    Scatter scatter = spread.scatters.get(sensor);
    double smooth = Math.sqrt(scatter.smoothVariance());
    boolean stated = survey.slab.sensors().get(sensor).noiseKelvin().isPresent();
    boolean slowNoise =
        !stated && scatter.count() / scatter.readingsPerIndependent() > NOISE_LIKE_COUNT;
    return slowNoise || smooth < NEGLIGIBLE * survey.range().spanKelvin()
        ? 0
        : smooth / spread.whiteKelvin[sensor];
  }

  private boolean isFaint() {
    double blockExcess = 0;
    for (int sensor : survey.fitted) {
      Scatter scatter = spread.scatters.get(sensor);
      double size = Math.sqrt(scatter.meanSquare());
      double stated = survey.slab.sensors().get(sensor).noiseKelvin().orElse(Double.NaN);
      boolean couldBeSignificant =
          scatter.count() * Math.pow(size / spread.whiteKelvin[sensor], 2) > 1;
      if (couldBeSignificant && (scatter.correlated() || size > 1.2 * stated)) {
        return true;
      }
      blockExcess += couldBeSignificant ? scatter.blockExcess() : 0;
    }
    return blockExcess > WORTH_A_LOOK;
  }

  /** Whether the cause would move λ by more than its 95 % band. */
  private boolean matters(Explanation explanation) {
    Band band = new Band(fit.unknowns.basis, fit.values, fit.unknowns.scales(fit.values));
    double moved =
        Band.rootMeanSquare(survey.range(), celsius -> band.shift(explanation.step(), celsius));
    double allowed =
        Band.rootMeanSquare(
            survey.range(),
            celsius ->
                Math.max(
                    NEGLIGIBLE * band.curve.at(celsius),
                    spread.u95(band, spread.covariance, celsius)));
    return moved > allowed;
  }

  /** Which sensor the model misses most, and by how much. */
  String symptom() {
    int worst =
        Arrays.stream(survey.fitted)
            .boxed()
            .max(
                Comparator.comparingDouble(
                    j -> Math.sqrt(spread.scatters.get(j).meanSquare()) / spread.whiteKelvin[j]))
            .orElseThrow();
    return "The model misses "
        + survey.slab.sensors().get(worst).name()
        + " in a pattern, by "
        + Words.number(Math.sqrt(spread.scatters.get(worst).meanSquare()), 2)
        + " K rms where its noise is "
        + Words.number(spread.whiteKelvin[worst], 2)
        + " K, so λ may be biased.";
  }

  private static String alternative(Suspect rival) {
    String key = rival.change() instanceof Quantity quantity ? " (" + quantity.key() + ")" : "";
    return " It could also be " + rival.effect() + key + ".";
  }

  private static String cause(Explanation explanation, double share) {
    List<String> keys = new ArrayList<>();
    List<String> remedies = new ArrayList<>();
    for (Suspect suspect : explanation.suspects()) {
      if (suspect.change() instanceof Quantity quantity) {
        keys.add(quantity.key());
      } else {
        remedies.add(suspect.remedy());
      }
    }
    if (!keys.isEmpty()) {
      remedies.add(
          0,
          "correct "
              + Words.list(keys)
              + " or add "
              + (keys.size() > 1 ? "them" : "it")
              + " to identify.also");
    }
    return "The best explanation, for "
        + Words.percent(share)
        + " of the misfit, is "
        + Words.list(explanation.suspects().stream().map(Suspect::effect).toList())
        + ": "
        + String.join(", and ", remedies)
        + ".";
  }
}
