package io.lambdarig.solver.identify;

import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Estimate.SensorFit;
import io.lambdarig.solver.slab.Readings;
import io.lambdarig.solver.slab.SlabModel;
import io.lambdarig.solver.slab.SlabModel.Advance;
import io.lambdarig.solver.slab.Trial;
import java.util.ArrayList;
import java.util.List;
import org.ejml.simple.SimpleMatrix;

/**
 * Carries a fit forward by recursive Gauss–Newton. For each row it advances the state and its
 * sensitivities, folds the new residuals into the square-root information, and corrects the
 * unknowns and, through the sensitivities, the state. {@link #update} allocates nothing unless it
 * finds a spike.
 */
final class Tracker {
  /** No single correction is longer than this, in the unknowns' coordinates. */
  private static final double LONGEST_STEP = 0.3;

  /** The linearisation is stale once it may have put the estimate this many sigmas off. */
  private static final double STALE_SIGMAS = 0.02;

  /** Or once the temperatures span this many times what they did. */
  private static final double STALE_SPAN = 1.3;

  /** Or once the new readings' mean square is this many times the old ones'. */
  private static final double STALE_MISFIT = 3;

  final Assessment assessment;

  private final Survey survey;
  private final Readings readings;
  private final Unknowns unknowns;
  private final SlabModel model;
  private final SquareRootInformation information;
  private final SpikeGate[] gates;
  private final double[] noiseKelvin;
  private final double[] values;
  private final double[] scales;
  private final double[] gradient;
  private final double[] step;
  private final double[] amounts;
  private final double[] moved;
  private final double[] sumOfSquares;
  private final int[] counts;

  /** What the fit's covariance was, as a multiple of the plain (JᵀJ)⁻¹. */
  private final double widening;

  private final double oldMeanSquare;

  /** The old residuals as a share of the span: Gauss–Newton neglects terms of this order. */
  private final double misfitShare;

  private double newChiSquare;
  private int newReadings;
  private double lowestCelsius;
  private double highestCelsius;
  private boolean failed;

  Tracker(Assessment assessment) {
    this.assessment = assessment;
    survey = assessment.survey;
    readings = survey.readings;
    Fit fit = assessment.fit;
    unknowns = fit.unknowns;
    model = (SlabModel) fit.pass.model; // The live path has only the default scheme.
    information = fit.information();
    noiseKelvin = fit.weights.noiseKelvin;
    values = fit.values.clone();
    scales = unknowns.scales(values);
    gradient = new double[values.length];
    step = new double[values.length];
    amounts = new double[values.length];
    moved = new double[values.length];
    sumOfSquares = new double[noiseKelvin.length];
    counts = new int[noiseKelvin.length];
    gates = new SpikeGate[noiseKelvin.length];
    double worstMeanSquare = 0;
    for (int sensor = 0; sensor < gates.length; sensor++) {
      Scatter scatter = assessment.scatters.get(sensor);
      counts[sensor] = scatter.count();
      sumOfSquares[sensor] = scatter.count() * scatter.meanSquare();
      worstMeanSquare = Math.max(worstMeanSquare, scatter.smoothVariance());
      double white =
          scatter.count() > 0
              ? Math.sqrt(scatter.whiteVariance())
              : survey.roughNoiseKelvin(sensor);
      gates[sensor] = new SpikeGate(survey.leastSpikeKelvin(sensor, white));
    }
    lowestCelsius = survey.range().minCelsius();
    highestCelsius = survey.range().maxCelsius();
    misfitShare = Math.sqrt(worstMeanSquare) / survey.range().spanKelvin();
    oldMeanSquare = Math.max(1, Math.pow(fit.residualSigma(), 2));
    Band band = new Band(unknowns.basis, values, scales);
    SimpleMatrix plain = SimpleMatrix.wrap(information.covariance());
    SimpleMatrix widened = assessment.spread.covariance;
    double ratio =
        Band.rootMeanSquare(survey.range(), t -> band.sigma(widened, t) / band.sigma(plain, t));
    widening = ratio * ratio;
  }

  /** Takes the recording's next row. */
  void update() {
    readings.extend();
    for (int sensor : survey.followed) {
      screenFollowed(sensor, readings.rows() - 1);
    }
    while (!failed) {
      Advance advance = model.advance();
      if (advance != Advance.REACHED) {
        failed = advance == Advance.FAILED;
        return;
      }
      for (int sensor : survey.fitted) {
        observe(sensor);
      }
      correct();
      for (int sensor : survey.fitted) {
        tally(sensor);
      }
    }
  }

  /** Whether relinearising over the history would now improve the estimate. */
  boolean stale() {
    double longest = 0;
    for (double along : moved) {
      longest = Math.max(longest, Math.abs(along));
    }
    double sigmas = information.mahalanobis(moved) / Math.sqrt(widening);
    return failed
        || sigmas * (longest + 10 * misfitShare) > STALE_SIGMAS
        || highestCelsius - lowestCelsius > STALE_SPAN * survey.range().spanKelvin()
        || newChiSquare > STALE_MISFIT * oldMeanSquare * (newReadings + 5);
  }

  Trial trial() {
    return unknowns.trial(values);
  }

  Summary summary() {
    SimpleMatrix covariance = SimpleMatrix.wrap(information.covariance()).scale(widening);
    TemperatureRange measured = new TemperatureRange(lowestCelsius, highestCelsius);
    return new Summary(assessment, values, scales, covariance, measured);
  }

  Estimate estimate(Summary summary) {
    List<SensorFit> sensors = new ArrayList<>();
    double sum = 0;
    int count = 0;
    for (int sensor : survey.fitted) {
      sensors.add(assessment.sensorFit(sensor, sumOfSquares[sensor] / Math.max(1, counts[sensor])));
      sum += sumOfSquares[sensor];
      count += counts[sensor];
    }
    return summary.estimate(sensors, Math.sqrt(sum / Math.max(1, count)));
  }

  private void screenFollowed(int sensor, int row) {
    double celsius = readings.celsius(row, sensor);
    if (Double.isNaN(celsius)) {
      return;
    }
    if (gates[sensor].admitsOnTrend(readings.seconds(row, sensor), celsius)) {
      widenRange(sensor, celsius);
    } else {
      readings.setAside(row, sensor);
    }
  }

  private void observe(int sensor) {
    double residual = readings.celsius(model.row(), sensor) - model.celsius(sensor);
    if (Double.isNaN(residual)) {
      return;
    }
    for (int k = 0; k < gradient.length; k++) {
      gradient[k] = scales[k] * model.sensitivity(sensor, k) / noiseKelvin[sensor];
    }
    double predictionKelvin = noiseKelvin[sensor] * Math.sqrt(information.varianceOf(gradient));
    if (gates[sensor].admits(residual, predictionKelvin)) {
      information.add(gradient, residual / noiseKelvin[sensor]);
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
      double allowed = unknowns.get(k).clamp(wanted);
      if (allowed != wanted && !unknowns.get(k).logarithmic()) {
        information.pin(step, k, (allowed - values[k]) / scales[k]);
      }
    }
    for (int k = 0; k < step.length; k++) {
      longest = Math.max(longest, Math.abs(step[k]) * scales[k] / unknowns.get(k).scale(values[k]));
    }
    for (int k = 0; k < step.length; k++) {
      double next = unknowns.get(k).clamp(values[k] + scales[k] * step[k] * LONGEST_STEP / longest);
      amounts[k] = next - values[k];
      step[k] = amounts[k] / scales[k];
      moved[k] += step[k];
      values[k] = next;
    }
    information.shift(step);
    failed = !model.correct(amounts);
  }

  private void tally(int sensor) {
    double celsius = readings.celsius(model.row(), sensor);
    if (Double.isNaN(celsius)) {
      return;
    }
    double residual = celsius - model.celsius(sensor);
    gates[sensor].expect(residual);
    sumOfSquares[sensor] += residual * residual;
    counts[sensor]++;
    newChiSquare += residual * residual / (noiseKelvin[sensor] * noiseKelvin[sensor]);
    newReadings++;
    widenRange(sensor, celsius);
  }

  private void widenRange(int sensor, double reading) {
    double celsius = reading - survey.slab.sensors().get(sensor).offsetKelvin();
    lowestCelsius = Math.min(lowestCelsius, celsius);
    highestCelsius = Math.max(highestCelsius, celsius);
  }
}
