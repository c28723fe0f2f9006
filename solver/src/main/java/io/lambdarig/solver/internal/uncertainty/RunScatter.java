package io.lambdarig.solver.internal.uncertainty;

import io.lambdarig.solver.internal.experiment.Channel;
import io.lambdarig.solver.internal.experiment.Experiment;
import io.lambdarig.solver.internal.experiment.Unknowns;
import io.lambdarig.solver.internal.search.Fit;
import io.lambdarig.solver.internal.search.Optimum;
import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.result.Coverage;
import io.lambdarig.solver.slab.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/**
 * What each run of a joint fit says alone, and how well the runs agree. A run's own λ is one
 * Gauss–Newton step from the joint optimum on that run's rows and the priors, so it costs no march.
 */
public final class RunScatter {
  /** Runs that agree within this share of λ agree as well as the model is solved. */
  private static final double LEAST_SCATTER = 5e-4;

  /** Student's factor for three runs. That for two, 12.7, would leave them no usable curve. */
  private static final double MOST_COVERAGE_FACTOR = 4.3;

  /** A run disagrees if it is this many of the noise's sigmas from the others. */
  private static final double DISAGREEING_SIGMAS = 4;

  /** And this many times as far as the others' own scatter leads one to expect at 95 %. */
  private static final double DISAGREEING_INTERVALS = 1.5;

  /** And at least this share of λ, which remounting a specimen easily makes. */
  private static final double LEAST_DISAGREEMENT = 0.01;

  private static final double PIN_WEIGHT = 1e8;

  /** A run that leaves σ/λ above this says nothing of λ. */
  private static final double VAGUE_SHARE = 0.25;

  /** With less freedom than this, the curve has taken up all that the runs could differ by. */
  private static final double LEAST_FREEDOM = 0.5;

  /**
   * One run alone, at the middle of its own temperatures.
   *
   * @param departure ln(its λ over the joint curve's)
   * @param variance what its noise, start and room give that
   * @param leverage how much of a change in its λ the joint curve would follow there
   */
  public record Own(
      double celsius, double wattsPerMK, double departure, double variance, double leverage) {}

  private final Optimum optimum;
  private final SimpleMatrix jointCovariance;
  private final List<Optional<Own>> runs = new ArrayList<>();

  public RunScatter(Optimum optimum) {
    this.optimum = optimum;
    jointCovariance = SimpleMatrix.wrap(optimum.fit().information().covariance());
    int firstChannel = 0;
    for (Experiment experiment : optimum.fit().evidence().experiments()) {
      runs.add(own(runs.size(), experiment, firstChannel));
      firstChannel += experiment.fitted().size();
    }
  }

  /** Empty for a run that says nothing of λ. Such a run is in none of the figures below. */
  public List<Optional<Own>> runs() {
    return runs;
  }

  /** n − 1 for n like runs, and less where runs at other temperatures shape the curve. */
  public double freedom() {
    return without(-1).stream().mapToDouble(one -> 1 - one.leverage).sum();
  }

  /** The standard deviation of the runs about the joint curve, as a share of λ, if they show it. */
  public OptionalDouble repeatability() {
    return freedom() < LEAST_FREEDOM
        ? OptionalDouble.empty()
        : OptionalDouble.of(Math.sqrt(variance(without(-1), excessVariance(), Own::leverage)));
  }

  /** Whether the runs scatter by more than their noise explains. */
  public boolean isBeyondNoise() {
    return excessVariance() > 0;
  }

  /**
   * How far one of the runs' factors has come out scattered, in a fit that has it. Few runs say
   * little about their scatter, so it is widened by Student's factor.
   */
  public double sigmaToAllow(Quantity factor) {
    Unknowns unknowns = optimum.fit().unknowns();
    double[] values = optimum.fit().finalValues();
    List<Own> factors = new ArrayList<>();
    for (int k = unknowns.basis().size(); k < unknowns.size(); k++) {
      double logarithm = Math.log(values[k]);
      if (unknowns.get(k).quantity().equals(factor)) {
        runs.get(unknowns.get(k).experiment())
            .ifPresent(
                own ->
                    factors.add(
                        new Own(
                            own.celsius, own.wattsPerMK, logarithm, own.variance, own.leverage)));
      }
    }
    int count = factors.size();
    double sigma =
        count < 2 ? 0 : Math.sqrt(variance(factors, excessVariance(), one -> 1.0 / count));
    double coverage = Math.min(MOST_COVERAGE_FACTOR, Coverage.student95(Math.max(1, count - 1)));
    return Math.max(LEAST_SCATTER / 10, sigma * coverage / Coverage.NORMAL_95);
  }

  /** How far a run lies from the mean of the others, as a logarithm. */
  public double fromOthers(int run) {
    return runs.get(run).orElseThrow().departure - mean(without(run), excessVariance());
  }

  /**
   * Whether a run lies further from the others than noise and their own scatter explain.
   *
   * @param pairShare how far two runs may differ, which have no others to be judged by
   */
  public boolean disagrees(int run, double pairShare) {
    List<Own> others = without(run);
    int count = others.size();
    if (count == 0 || runs.get(run).isEmpty()) {
      return false;
    }
    double ofNoise =
        runs.get(run).orElseThrow().variance
            + others.stream().mapToDouble(Own::variance).sum() / count / count;
    double ofScatter =
        count == 1
            ? pairShare
            : DISAGREEING_INTERVALS
                * Coverage.student95(count - 1)
                * Math.sqrt(
                    variance(others, excessVariance(), one -> 1.0 / count) * (1 + 1.0 / count));
    double allowed = Math.max(DISAGREEING_SIGMAS * Math.sqrt(ofNoise), ofScatter);
    return Math.abs(fromOthers(run)) > Math.max(LEAST_DISAGREEMENT, allowed);
  }

  /**
   * DerSimonian and Laird's τ² = (Q − freedom)/Σw·(1 − leverage), with w = 1/variance and Q =
   * Σw·(departure − mean)². Zero unless Q is two standard errors above what chance gives.
   */
  private double excessVariance() {
    List<Own> all = without(-1);
    double mean = mean(all, 0);
    double q = all.stream().mapToDouble(one -> square(one.departure - mean) / one.variance).sum();
    double weight = all.stream().mapToDouble(one -> (1 - one.leverage) / one.variance).sum();
    double freedom = freedom();
    double variance = (q - freedom) / weight;
    boolean beyondChance = q > freedom + 2 * Math.sqrt(2 * Math.max(1, freedom));
    return beyondChance && variance > square(LEAST_SCATTER) && variance < 1 ? variance : 0;
  }

  private Optional<Own> own(int run, Experiment experiment, int firstChannel) {
    Fit fit = optimum.fit();
    Unknowns unknowns = fit.unknowns();
    double[] values = fit.values();
    double[] weightKelvin = fit.weights().noiseKelvin();
    SquareRootInformation all = new SquareRootInformation(unknowns.size());
    for (int j = firstChannel; j < firstChannel + experiment.fitted().size(); j++) {
      all.add(fit.linearisation().rowsOf(j), 1 / weightKelvin[j]);
    }
    double celsius = experiment.range().at(0.5);
    double leverage = leverage(all, celsius);
    unknowns.addPriors(all, values, 1);
    for (int k = unknowns.basis().size(); k < unknowns.size(); k++) {
      if (unknowns.get(k).quantity().isRunFactor()) { // Alone, a run has none.
        double[] pin = new double[unknowns.size()];
        pin[k] = PIN_WEIGHT;
        all.add(pin, -PIN_WEIGHT * Math.log(values[k]));
      }
    }
    int[] columns = fit.sweep().columnsIn(run);
    SquareRootInformation rows = all.select(columns);
    double[] step = new double[columns.length];
    if (!experiment.responded() || !rows.solveInto(step)) {
      return Optional.empty();
    }

    // The gradient g of ln λ there, the step along it, and A⁻¹·g, through which errors reach it.
    double joint = unknowns.basis().curve(values).at(celsius);
    double departure = 0;
    SimpleMatrix gradient = new SimpleMatrix(columns.length, 1);
    for (int i = 0; i < columns.length; i++) {
      int k = columns[i];
      if (k < unknowns.basis().size()) {
        gradient.set(i, values[k] * unknowns.basis().cardinal(k).at(celsius) / joint);
      }
      departure += gradient.get(i) * step[i];
    }
    SimpleMatrix narrow = SimpleMatrix.wrap(rows.covariance()).mult(gradient);
    double[] reach = new double[unknowns.size()];
    double variance = 0;
    for (int i = 0; i < columns.length; i++) {
      int k = columns[i];
      reach[k] = narrow.get(i);
      if (k >= unknowns.basis().size() && unknowns.get(k).experiment() == run) {
        variance += square(unknowns.flawRow(k)[k] * reach[k]);
      }
    }
    int j = firstChannel;
    for (Channel channel : experiment.fitted()) {
      double whiteKelvin = channel.statedOr(Math.sqrt(optimum.scatters().get(j).whiteVariance()));
      double along = fit.linearisation().rowsOf(j).mahalanobis(reach);
      variance += square(along * whiteKelvin / square(weightKelvin[j++]));
    }
    return gradient.dot(narrow) < square(VAGUE_SHARE) && variance > 0
        ? Optional.of(new Own(celsius, joint * Math.exp(departure), departure, variance, leverage))
        : Optional.empty();
  }

  /** A factor on one run's λ moves the joint unknowns by A⁻¹·Aᵣ·1, with ones at λ's nodes. */
  private double leverage(SquareRootInformation readings, double celsius) {
    Unknowns unknowns = optimum.fit().unknowns();
    double[] values = optimum.fit().values();
    int nodes = unknowns.basis().size();
    SimpleMatrix ones = new SimpleMatrix(unknowns.size(), 1);
    for (int k = 0; k < nodes; k++) {
      ones.set(k, 1);
    }
    SimpleMatrix moved =
        jointCovariance.mult(SimpleMatrix.wrap(readings.normalMatrix()).mult(ones));
    double followed = 0;
    for (int k = 0; k < nodes; k++) {
      followed += values[k] * unknowns.basis().cardinal(k).at(celsius) * moved.get(k);
    }
    return Math.max(0, Math.min(1, followed / unknowns.basis().curve(values).at(celsius)));
  }

  private List<Own> without(int left) {
    return IntStream.range(0, runs.size())
        .filter(run -> run != left)
        .boxed()
        .flatMap(run -> runs.get(run).stream())
        .toList();
  }

  /** Weighted by 1/(variance + excess). */
  private static double mean(List<Own> of, double excess) {
    double weight = of.stream().mapToDouble(one -> 1 / (one.variance + excess)).sum();
    return of.stream().mapToDouble(one -> one.departure / (one.variance + excess)).sum() / weight;
  }

  /** Weighted in the same way; for like runs, the usual sum of squares over n − 1. */
  private static double variance(List<Own> of, double excess, ToDoubleFunction<Own> leverage) {
    double mean = mean(of, excess);
    double sum = 0;
    double weight = 0;
    for (Own one : of) {
      sum += square(one.departure - mean) / (one.variance + excess);
      weight += (1 - leverage.applyAsDouble(one)) / (one.variance + excess);
    }
    return sum / weight;
  }

  private static double square(double x) {
    return x * x;
  }
}
