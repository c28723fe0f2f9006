package io.lambdarig.solver.internal.search;

import io.lambdarig.solver.internal.experiment.Channel;
import io.lambdarig.solver.internal.experiment.Evidence;
import io.lambdarig.solver.internal.noise.Scatter;
import java.util.Arrays;
import java.util.List;

/** How much each channel's readings, and the vague priors, count in a fit. */
public final class Weights {
  /** Below this many readings a sensor's noise is pooled with the others'. */
  private static final int LEAST_FOR_OWN_NOISE = 15;

  /** Weights that would move by less than this share are left alone. */
  private static final double SETTLED = 0.03;

  /** The same where they include slow noise, whose size the residuals give only roughly. */
  private static final double SETTLED_WITH_SLOW_NOISE = 0.2;

  /**
   * A real bench's search starts as if the noise were this share of the span. The priors then hold
   * the flaws while λ is still far off.
   */
  private static final double FIRST_SHARE_OF_SPAN = 0.003;

  /** A sketch errs by up to this share of the span, and the unknowns must not chase that. */
  private static final double SKETCH_SHARE_OF_SPAN = 0.02;

  /** No model of a real bench is better than this share of the span, however clean the readings. */
  private static final double LEAST_SHARE_OF_SPAN = 1e-4;

  /**
   * The residuals show only that part of a misfit which the unknowns could not absorb, and it is
   * the absorbed part that misleads. So slow noise is weighted as if it were twice as large.
   */
  private static final double SLOW_NOISE_MARGIN = 4;

  private final double[] noiseKelvin;

  /**
   * The priors are vague beside the noise that there really is. Where the readings are far cleaner
   * than stated, as in a noise-free log, they give way in proportion.
   */
  final double vague;

  private Weights(double[] noiseKelvin, double vague) {
    this.noiseKelvin = noiseKelvin;
    this.vague = vague;
  }

  /** By channel: what each residual is divided by. */
  public double[] noiseKelvin() {
    return noiseKelvin.clone();
  }

  /** Before any fit: sensors with no stated noise count alike. */
  static Weights rough(Evidence evidence) {
    List<Channel> channels = evidence.channels();
    double roughest = channels.stream().mapToDouble(Channel::roughNoiseKelvin).max().orElse(1);
    double least = evidence.realBench() ? FIRST_SHARE_OF_SPAN * evidence.range().spanKelvin() : 0;
    double[] noise = new double[channels.size()];
    Arrays.setAll(noise, k -> Math.max(least, channels.get(k).statedOr(roughest)));
    return new Weights(noise, 1);
  }

  /** The same, but no reading counts for more than a sketch of the model can match. */
  Weights forSketch(Evidence evidence) {
    double least = SKETCH_SHARE_OF_SPAN * evidence.range().spanKelvin();
    return new Weights(
        Arrays.stream(noiseKelvin).map(noise -> Math.max(least, noise)).toArray(), vague);
  }

  /**
   * From a fit's residuals. A sensor with no stated noise gets its own white noise plus the mean
   * smooth misfit of all. With its own misfit instead, the sensor that fits best would gain weight,
   * fit better still, and end up deciding alone.
   *
   * <p>On a real bench the readings are weighed against priors, so their weight must be right in
   * size too. A thousand readings that wander together count as the few independent ones that they
   * are, or else they would drag every flaw far beyond its prior to follow the wander.
   */
  static Weights from(Evidence evidence, List<Scatter> scatters) {
    double white = 0;
    double smooth = 0;
    double slow = 0;
    double count = 0;
    for (Scatter scatter : scatters) {
      white += scatter.count() * scatter.whiteVariance();
      smooth += scatter.count() * scatter.smoothVariance();
      slow += scatter.count() * scatter.slowVariance();
      count += scatter.count();
    }
    count = Math.max(1, count);
    double least = LEAST_SHARE_OF_SPAN * evidence.range().spanKelvin();
    double[] noise = new double[scatters.size()];
    double chiSquare = 0;
    for (int k = 0; k < noise.length; k++) {
      Scatter scatter = scatters.get(k);
      Channel channel = evidence.channels().get(k);
      double own = scatter.count() < LEAST_FOR_OWN_NOISE ? white / count : scatter.whiteVariance();
      if (evidence.realBench()) {
        double fast = Math.max(least, Math.max(Math.sqrt(own), channel.statedOr(0)));
        noise[k] = Math.sqrt(fast * fast + SLOW_NOISE_MARGIN * slow / count);
      } else {
        noise[k] = channel.statedOr(Math.sqrt(own + smooth / count));
      }
      chiSquare += scatter.count() * scatter.meanSquare() / (noise[k] * noise[k]);
    }
    double cleanness = Math.sqrt(chiSquare / count);
    return new Weights(
        noise, cleanness > 0.3 || evidence.realBench() ? 1 : Math.max(1e-3, cleanness));
  }

  boolean closeTo(Weights other, Evidence evidence) {
    double settled = evidence.realBench() ? SETTLED_WITH_SLOW_NOISE : SETTLED;
    for (int k = 0; k < noiseKelvin.length; k++) {
      if (Math.abs(noiseKelvin[k] / other.noiseKelvin[k] - 1) > settled) {
        return false;
      }
    }
    return Math.abs(Math.log(vague / other.vague)) < 1;
  }
}
