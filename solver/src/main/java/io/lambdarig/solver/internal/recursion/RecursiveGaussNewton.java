package io.lambdarig.solver.internal.recursion;

import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.diagnosis.Assessment;
import io.lambdarig.solver.internal.diagnosis.EstimateWriter;
import io.lambdarig.solver.internal.experiment.Channel;
import io.lambdarig.solver.internal.experiment.Evidence;
import io.lambdarig.solver.internal.experiment.Experiment;
import io.lambdarig.solver.internal.experiment.Unknowns;
import io.lambdarig.solver.internal.noise.Scatter;
import io.lambdarig.solver.internal.noise.SpikeGate;
import io.lambdarig.solver.internal.search.Fit;
import io.lambdarig.solver.internal.uncertainty.Band;
import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.slab.March;
import io.lambdarig.solver.slab.Readings;
import io.lambdarig.solver.slab.SlabModel;
import io.lambdarig.solver.slab.SlabModel.Advance;
import io.lambdarig.solver.slab.Trial;
import java.util.Arrays;
import java.util.List;

/**
 * Carries a fit forward by recursive Gauss–Newton. For each row it advances the state and its
 * sensitivities, folds the new residuals into the square-root information, and corrects the
 * unknowns and, through the sensitivities, the state. {@link #update} allocates nothing unless it
 * finds a spike.
 */
public final class RecursiveGaussNewton {
  /** No single correction is longer than this, in the unknowns' coordinates. */
  private static final double LONGEST_STEP = 0.3;

  /** The linearisation is stale once it may have put the estimate this many sigmas off. */
  private static final double STALE_SIGMAS = 0.02;

  /** Or once the temperatures span this many times what they did. */
  private static final double STALE_SPAN = 1.3;

  /** Or once the new readings' mean square is this many times the old ones'. */
  private static final double STALE_MISFIT = 3;

  private final Assessment assessment;
  private final Experiment experiment;
  private final Readings readings;
  private final Unknowns unknowns;
  private final List<March> models;
  private final SlabModel model;
  private final SquareRootInformation information;

  /** The growing experiment's fitted and followed sensors, each with its gate. */
  private final Channel[] fitted;

  private final Channel[] followed;
  private final SpikeGate[] gates;
  private final SpikeGate[] followedGates;

  /** Where the growing experiment's channels begin among all of them. */
  private final int firstChannel;

  /** For each of the model's sensitivities, its unknown. */
  private final int[] columns;

  private final double[] noiseKelvin;
  private final double[] values;
  private final double[] scales;
  private final double[] gradient;
  private final double[] step;
  private final double[] amounts;
  private final double[] moved;
  private final double[] sumOfSquares;
  private final int[] counts;
  private final double oldSpanKelvin;
  private final double oldMeanSquare;

  /** The old residuals as a share of the span: Gauss–Newton neglects terms of this order. */
  private final double misfitShare;

  private double newChiSquare;
  private int newReadings;
  private double lowestCelsius;
  private double highestCelsius;
  private boolean failed;

  /** Goes on from a fit whose last experiment grows. That must use the default scheme. */
  public RecursiveGaussNewton(Assessment assessment) {
    this.assessment = assessment;
    Fit fit = assessment.fit();
    Evidence evidence = fit.evidence();
    int last = evidence.experiments().size() - 1;
    experiment = evidence.experiments().get(last);
    readings = experiment.readings();
    unknowns = fit.unknowns();
    models = fit.linearisation().fullModels();
    model = (SlabModel) models.get(last);
    columns = fit.sweep().columnsIn(last);
    information = fit.information();
    noiseKelvin = fit.weights().noiseKelvin();
    values = fit.values();
    scales = unknowns.scales(values);
    gradient = new double[values.length];
    step = new double[values.length];
    amounts = new double[columns.length];
    moved = new double[values.length];

    List<Scatter> scatters = assessment.optimum().scatters();
    counts = scatters.stream().mapToInt(Scatter::count).toArray();
    sumOfSquares = scatters.stream().mapToDouble(one -> one.count() * one.meanSquare()).toArray();
    fitted = experiment.fitted().toArray(new Channel[0]);
    followed = experiment.followed().toArray(new Channel[0]);
    firstChannel = scatters.size() - fitted.length;
    gates = new SpikeGate[fitted.length];
    for (int j = 0; j < gates.length; j++) {
      double white = Math.sqrt(scatters.get(firstChannel + j).whiteVariance());
      gates[j] = new SpikeGate(fitted[j].leastSpikeKelvin(white));
    }
    followedGates = new SpikeGate[followed.length];
    for (int j = 0; j < followed.length; j++) {
      followedGates[j] =
          new SpikeGate(followed[j].leastSpikeKelvin(followed[j].roughNoiseKelvin()));
    }
    lowestCelsius = evidence.range().minCelsius();
    highestCelsius = evidence.range().maxCelsius();
    oldSpanKelvin = evidence.range().spanKelvin();
    double worstSmooth = scatters.stream().mapToDouble(Scatter::smoothVariance).max().orElse(0);
    misfitShare = Math.sqrt(worstSmooth) / oldSpanKelvin;
    oldMeanSquare = Math.max(1, Math.pow(fit.residualSigma(), 2));
  }

  /** Of the fit that this goes on from. */
  public Assessment assessment() {
    return assessment;
  }

  /** Takes the recording's next row. */
  public void update() {
    readings.extend();
    for (int j = 0; j < followed.length; j++) {
      screenFollowed(j, readings.rows() - 1);
    }
    while (!failed && !experiment.endsBy(model.row())) {
      Advance advance = model.advance();
      if (advance != Advance.REACHED) {
        failed = advance == Advance.FAILED;
        return;
      }
      for (int j = 0; j < fitted.length; j++) {
        observe(j);
      }
      correct();
      for (int j = 0; j < fitted.length; j++) {
        tally(j);
      }
    }
  }

  /** Whether relinearising over the history would now improve the estimate. */
  public boolean stale() {
    double longest = 0;
    for (double along : moved) {
      longest = Math.max(longest, Math.abs(along));
    }
    double widening = Math.sqrt(assessment.uncertainty().varianceRatio());
    double sigmas = information.mahalanobis(moved) / widening;
    return failed
        || sigmas * (longest + 10 * misfitShare) > STALE_SIGMAS
        || highestCelsius - lowestCelsius > STALE_SPAN * oldSpanKelvin
        || newChiSquare > STALE_MISFIT * oldMeanSquare * (newReadings + 5);
  }

  /** The present values, as a trial for each experiment. */
  public List<Trial> trials() {
    return unknowns.trials(values);
  }

  /** The estimate as of now. */
  public EstimateWriter writer() {
    Band band = assessment.withMisfit(assessment.uncertainty().carriedTo(values, information));
    double meanSquare =
        Arrays.stream(sumOfSquares).sum() / Math.max(1, Arrays.stream(counts).sum());
    return new EstimateWriter(
        assessment,
        models,
        band,
        new TemperatureRange(lowestCelsius, highestCelsius),
        channel -> sumOfSquares[channel] / Math.max(1, counts[channel]),
        Math.sqrt(meanSquare));
  }

  private void screenFollowed(int j, int row) {
    int sensor = followed[j].sensor();
    double celsius = readings.celsius(row, sensor);
    if (Double.isNaN(celsius)) {
      return;
    }
    if (followedGates[j].admitsOnTrend(readings.seconds(row, sensor), celsius)) {
      widenRange(followed[j], row);
    } else {
      readings.setAside(row, sensor);
    }
  }

  private void observe(int j) {
    int sensor = fitted[j].sensor();
    double residual = fitted[j].celsius(model.row()) - model.celsius(sensor);
    if (Double.isNaN(residual)) {
      return;
    }
    double noise = noiseKelvin[firstChannel + j];
    for (int k = 0; k < columns.length; k++) {
      gradient[columns[k]] = scales[columns[k]] * model.sensitivity(sensor, k) / noise;
    }
    // The prediction's own variance costs as much as taking the reading in, and seldom decides.
    double predictionKelvin =
        gates[j].isPlainlySound(residual) ? 0 : noise * Math.sqrt(information.varianceOf(gradient));
    if (gates[j].admits(residual, predictionKelvin)) {
      information.add(gradient, residual / noise);
    } else {
      readings.setAside(model.row(), sensor);
    }
  }

  private void correct() {
    if (!information.solveInto(step)) {
      return;
    }
    double longest = LONGEST_STEP;
    for (int k = 0; k < step.length; k++) {
      double wanted = values[k] + scales[k] * step[k];
      double allowed = unknowns.axis(k).clamp(wanted);
      if (allowed != wanted && !unknowns.axis(k).logarithmic()) {
        information.pin(step, k, (allowed - values[k]) / scales[k]);
      }
    }
    for (int k = 0; k < step.length; k++) {
      longest =
          Math.max(longest, Math.abs(step[k]) * scales[k] / unknowns.axis(k).scale(values[k]));
    }
    for (int k = 0; k < step.length; k++) {
      double next =
          unknowns.axis(k).clamp(values[k] + scales[k] * step[k] * LONGEST_STEP / longest);
      step[k] = (next - values[k]) / scales[k];
      moved[k] += step[k];
      values[k] = next;
    }
    for (int k = 0; k < columns.length; k++) {
      amounts[k] = step[columns[k]] * scales[columns[k]];
    }
    information.shift(step);
    failed = !model.correct(amounts);
  }

  private void tally(int j) {
    double residual = fitted[j].celsius(model.row()) - model.celsius(fitted[j].sensor());
    if (Double.isNaN(residual)) {
      return;
    }
    int channel = firstChannel + j;
    gates[j].expect(residual);
    sumOfSquares[channel] += residual * residual;
    counts[channel]++;
    newChiSquare += residual * residual / (noiseKelvin[channel] * noiseKelvin[channel]);
    newReadings++;
    widenRange(fitted[j], model.row());
  }

  private void widenRange(Channel channel, int row) {
    double celsius = channel.celsius(row) - channel.described().offsetKelvin();
    lowestCelsius = celsius < lowestCelsius ? celsius : lowestCelsius;
    highestCelsius = celsius > highestCelsius ? celsius : highestCelsius;
  }
}
