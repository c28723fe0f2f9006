package io.lambdarig.solver.internal.diagnosis;

import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.experiment.Channel;
import io.lambdarig.solver.internal.noise.Scatter;
import io.lambdarig.solver.internal.search.Fit;
import io.lambdarig.solver.internal.uncertainty.Band;
import io.lambdarig.solver.internal.uncertainty.ConductivityMap;
import io.lambdarig.solver.internal.uncertainty.Source;
import io.lambdarig.solver.internal.uncertainty.Uncertainty;
import io.lambdarig.solver.internal.verdict.BadSensor;
import io.lambdarig.solver.internal.verdict.NoiseTest;
import io.lambdarig.solver.result.Coverage;
import io.lambdarig.solver.result.Words;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the pattern in a fit's residuals means for λ. The band always widens for it. The fit is poor
 * if the pattern could move λ by more than all else that is uncertain, because the band then rests
 * on the one part of it that is only a guess.
 */
final class Misfit {
  /** A pattern under this share of the span is the model's own error. */
  private static final double MODEL_ERROR = 5e-5;

  /** A band of this share of λ is wide, and is not trusted if a misfit widens it by this factor. */
  private static final double WIDE_SHARE = 0.1;

  private static final double MOST_WIDENING = 4.0 / 3;

  /** Residuals worth more independent readings than this are slow noise rather than a pattern. */
  private static final double NOISE_LIKE_COUNT = 25;

  /** A faint pattern is looked into once block means show this much of a significant cause. */
  private static final double WORTH_A_LOOK = 0.4 * CauseSearch.SIGNIFICANT_GAIN;

  /** A cause is clear if it removes this share of the misfit. */
  private static final double CLEAR_SHARE = 0.8;

  /** And it is worth naming from this share. */
  private static final double LEAST_SHARE = 0.3;

  private final Fit fit;
  private final Uncertainty uncertainty;
  private final List<Channel> channels;
  private final double[] whiteKelvin;
  private final TemperatureRange range;
  private final boolean gross;
  private final Optional<Cause> cause;

  /**
   * Looks for the cause of any pattern, which may cost a march.
   *
   * @param recent of nearly the same readings, whose search for a cause need not be repeated
   * @param worthACause false if the readings do not even determine the unknowns
   */
  Misfit(Fit fit, Uncertainty uncertainty, Optional<Misfit> recent, boolean worthACause) {
    this.fit = fit;
    this.uncertainty = uncertainty;
    channels = fit.evidence().channels();
    whiteKelvin = uncertainty.whiteKelvin();
    range = fit.evidence().range();
    double[] patterns =
        IntStream.range(0, channels.size()).mapToDouble(this::patternInNoises).toArray();
    gross = NoiseTest.isGross(patterns);
    if (!worthACause || !(gross || isFaint())) {
      cause = Optional.empty();
    } else if (recent.isPresent() && recent.get().gross == gross) {
      cause = recent.get().cause;
    } else {
      double least = gross ? LEAST_SHARE : CLEAR_SHARE;
      cause = new CauseSearch(fit, uncertainty).best().filter(found -> found.share() > least);
    }
  }

  /** Whether the residuals hold a pattern that is large beside the noise. */
  boolean isGross() {
    return gross;
  }

  Optional<Cause> cause() {
    return cause;
  }

  /** Searches even where the residuals hold no pattern, at the cost of a march. */
  Optional<Cause> clearCause() {
    return new CauseSearch(fit, uncertainty).best().filter(found -> found.share() > CLEAR_SHARE);
  }

  /** Whether the band cannot be trusted. */
  boolean isHarmful() {
    Band sound = uncertainty.bandOfWhiteNoise();
    Band widened = uncertainty.band();
    DoublePredicate matters =
        move -> NoiseTest.isHarmful(move, size(sound::u95), size(sound.curve()::at));
    if (causeShift().filter(shift -> matters.test(size(shift::at))).isPresent()) {
      return true;
    }
    if (!gross) {
      return makesAWideBand();
    }
    double bySmoothPart = Math.pow(size(widened::sigma), 2) - Math.pow(size(sound::sigma), 2);
    double byParts = uncertainty.leaveOutShift().map(shift -> size(shift::at)).orElse(0.0);
    double harm = Coverage.NORMAL_95 * Math.sqrt(Math.max(0, bySmoothPart) + byParts * byParts);
    return matters.test(harm) || isWrongModel() || makesAWideBand();
  }

  /** How far the pattern could move λ (95 %), as a share of λ: its own part of the band. */
  double relativeHarm() {
    Band sound = uncertainty.bandOfWhiteNoise();
    double variance = Math.pow(widenedU95(), 2) - Math.pow(size(sound::u95), 2);
    return Math.sqrt(Math.max(0, variance)) / size(sound.curve()::at);
  }

  /**
   * A real bench's weights fall as its misfit grows, which widens even the band of white noise. So
   * a gross misfit can stay within that band, and must be judged by its share of the whole.
   */
  private boolean makesAWideBand() {
    Band sound = uncertainty.bandOfWhiteNoise();
    return (gross || isMuchOfTheSpan())
        && widenedU95()
            > Math.max(MOST_WIDENING * size(sound::u95), WIDE_SHARE * size(sound.curve()::at));
  }

  /** With all that the pattern could add. */
  private double widenedU95() {
    Band band = uncertainty.band();
    return size(greatestShift(causeShift()).map(band::with).orElse(band)::u95);
  }

  /** Whether the pattern is a good part of the readings' whole span. */
  boolean isWrongModel() {
    return gross && isMuchOfTheSpan();
  }

  private boolean isMuchOfTheSpan() {
    double worstKelvin =
        uncertainty.scatters().stream().mapToDouble(Misfit::smoothKelvin).max().orElse(0);
    return NoiseTest.isMuchOfTheSpan(worstKelvin, range.spanKelvin());
  }

  /**
   * What the misfit adds to the band: the move of λ when a part of the readings is left out, or
   * when the cause is allowed for, whichever is more. A cause that makes the fit poor is not added,
   * since a move of that size is beyond what a linearisation can tell.
   */
  Optional<Source> source() {
    return greatestShift(causeShift().filter(unused -> !isHarmful()));
  }

  private Optional<Source> greatestShift(Optional<PropertyCurve> ofCause) {
    return Stream.concat(uncertainty.leaveOutShift().stream(), ofCause.stream())
        .max(Comparator.comparingDouble(shift -> size(shift::at)))
        .filter(shift -> size(shift::at) > 0.1 * size(uncertainty.band()::sigma))
        .map(Source::ofMisfit);
  }

  /** Which sensor spoils the fit most, and its miss, as a sentence without its full stop. */
  String symptom() {
    List<Scatter> scatters = uncertainty.scatters();
    int worst = BadSensor.furthest(uncertainty.studentised());
    return "The model misses "
        + fit.evidence().nameOf(channels.get(worst))
        + " in a pattern, by "
        + Words.number(Math.sqrt(scatters.get(worst).meanSquare()), 2)
        + " K rms where its noise is "
        + Words.number(whiteKelvin[worst], 2)
        + " K";
  }

  /** A real bench's few independent residuals let some suspect explain a good share by chance. */
  private Optional<PropertyCurve> causeShift() {
    return cause
        .filter(found -> found.share() > CLEAR_SHARE || !fit.evidence().realBench())
        .map(Cause::shift);
  }

  private double size(DoubleUnaryOperator ofCelsius) {
    return ConductivityMap.rootMeanSquare(range, ofCelsius);
  }

  private static double smoothKelvin(Scatter scatter) {
    return Math.sqrt(scatter.smoothVariance());
  }

  private double patternInNoises(int channel) {
    Scatter scatter = uncertainty.scatters().get(channel);
    boolean stated = channels.get(channel).described().noiseKelvin().isPresent();
    boolean slowNoise = !stated && scatter.independentCount() > NOISE_LIKE_COUNT;
    return slowNoise || smoothKelvin(scatter) < MODEL_ERROR * range.spanKelvin()
        ? 0
        : smoothKelvin(scatter) / whiteKelvin[channel];
  }

  private boolean isFaint() {
    double blockExcess = 0;
    for (int j = 0; j < channels.size(); j++) {
      Scatter scatter = uncertainty.scatters().get(j);
      double size = Math.sqrt(scatter.meanSquare());
      double stated = channels.get(j).described().noiseKelvin().orElse(Double.NaN);
      boolean couldBeSignificant = scatter.count() * Math.pow(size / whiteKelvin[j], 2) > 1;
      if (couldBeSignificant && (scatter.correlated() || size > 1.2 * stated)) {
        return true;
      }
      blockExcess += couldBeSignificant ? scatter.blockExcess() : 0;
    }
    return blockExcess > WORTH_A_LOOK;
  }
}
