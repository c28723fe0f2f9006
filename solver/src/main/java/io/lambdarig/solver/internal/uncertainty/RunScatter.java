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
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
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

  /**
   * One run alone, at the middle of its own temperatures.
   *
   * @param departure ln(its λ over the joint curve's)
   * @param variance what its noise, start and room give that
   */
  public record Own(double celsius, double wattsPerMK, double departure, double variance) {}

  private final Optimum optimum;
  private final List<Own> runs = new ArrayList<>();

  public RunScatter(Optimum optimum) {
    this.optimum = optimum;
    int firstChannel = 0;
    for (Experiment experiment : optimum.fit().evidence().experiments()) {
      runs.add(own(runs.size(), experiment, firstChannel));
      firstChannel += experiment.fitted().size();
    }
  }

  public List<Own> runs() {
    return runs;
  }

  /** The standard deviation of the runs' departures, as a share of λ. */
  public double repeatability() {
    return Math.sqrt(variance(runs));
  }

  /**
   * The sigma to allow each run's λ, if the runs scatter by more than their noise explains. Few
   * runs say little about their scatter, so it is widened by Student's factor.
   */
  public OptionalDouble excess() {
    int freedom = runs.size() - 1;
    double expected = runs.stream().mapToDouble(Own::variance).average().orElseThrow();
    double seen = variance(runs);
    if (!(seen > expected * (1 + 2 * Math.sqrt(2.0 / freedom)) + LEAST_SCATTER * LEAST_SCATTER)) {
      return OptionalDouble.empty();
    }
    double coverage = Math.min(MOST_COVERAGE_FACTOR, Coverage.student95(freedom));
    return OptionalDouble.of(Math.sqrt(seen - expected) * coverage / Coverage.NORMAL_95);
  }

  /** How far a run lies from the mean of the others, as a logarithm. */
  public double fromOthers(int run) {
    return runs.get(run).departure - mean(without(run));
  }

  /**
   * Whether a run lies further from the others than noise and their own scatter explain.
   *
   * @param pairShare how far two runs may differ, which have no others to be judged by
   */
  public boolean disagrees(int run, double pairShare) {
    List<Own> others = without(run);
    int count = others.size();
    double ofNoise =
        runs.get(run).variance + others.stream().mapToDouble(Own::variance).sum() / count / count;
    double ofScatter =
        count == 1
            ? pairShare
            : DISAGREEING_INTERVALS
                * Coverage.student95(count - 1)
                * Math.sqrt(variance(others) * (1 + 1.0 / count));
    double allowed = Math.max(DISAGREEING_SIGMAS * Math.sqrt(ofNoise), ofScatter);
    return Math.abs(fromOthers(run)) > Math.max(LEAST_DISAGREEMENT, allowed);
  }

  private Own own(int run, Experiment experiment, int firstChannel) {
    Fit fit = optimum.fit();
    Unknowns unknowns = fit.unknowns();
    double[] values = fit.values();
    double[] weightKelvin = fit.weights().noiseKelvin();
    SquareRootInformation all = new SquareRootInformation(unknowns.size());
    for (int j = firstChannel; j < firstChannel + experiment.fitted().size(); j++) {
      all.add(fit.linearisation().rowsOf(j), 1 / weightKelvin[j]);
    }
    unknowns.addPriors(all, values, 1);
    int[] columns = fit.sweep().columnsIn(run);
    SquareRootInformation rows = all.select(columns);
    double[] step = new double[columns.length];
    if (!rows.solveInto(step)) {
      Arrays.fill(step, 0);
    }

    // The gradient g of ln λ there, the step along it, and A⁻¹·g, through which errors reach it.
    double celsius = experiment.range().at(0.5);
    double joint = unknowns.basis().curve(values).at(celsius);
    double departure = 0;
    SimpleMatrix gradient = new SimpleMatrix(columns.length, 1);
    for (int i = 0; i < columns.length; i++) {
      int k = columns[i];
      if (k < unknowns.basis().size()) {
        gradient.set(i, values[k] * unknowns.basis().cardinal(k).at(celsius) / joint);
      } else if (unknowns.get(k).quantity().equals(Quantity.CONDUCTIVITY_SCALE)) {
        gradient.set(i, 1);
        departure += Math.log(values[k]);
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
    return new Own(celsius, joint * Math.exp(departure), departure, variance);
  }

  private List<Own> without(int run) {
    List<Own> others = new ArrayList<>(runs);
    others.remove(run);
    return others;
  }

  private static double mean(List<Own> of) {
    return of.stream().mapToDouble(Own::departure).average().orElseThrow();
  }

  private static double variance(List<Own> of) {
    double mean = mean(of);
    return of.stream().mapToDouble(one -> square(one.departure - mean)).sum() / (of.size() - 1);
  }

  private static double square(double x) {
    return x * x;
  }
}
