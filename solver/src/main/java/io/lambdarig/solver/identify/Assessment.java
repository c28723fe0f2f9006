package io.lambdarig.solver.identify;

import io.lambdarig.solver.identify.Fitter.Polished;
import io.lambdarig.solver.lsq.Stop;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Estimate.SensorFit;
import io.lambdarig.solver.result.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A finished fit with its uncertainty and its verdict. */
final class Assessment {
  final Identification identification;
  final Survey survey;
  final Fit fit;
  final List<Scatter> scatters;
  final Spread spread;
  final TradeOff tradeOff;
  final Verdict verdict;

  /** The cause of any verdict but ok. */
  final String complaint;

  /** Whether the readings determine λ, whatever else they leave open. */
  final boolean hasCurve;

  private final boolean gross;
  private final Optional<String> misfitCause;

  /**
   * Judges a fit.
   *
   * @param cutShort whether the search ran out of work, so that a better optimum may be unseen
   * @param recent an assessment of nearly the same readings, whose search for the cause of a misfit
   *     need not be repeated
   */
  Assessment(
      Identification identification,
      Survey survey,
      Polished polished,
      boolean cutShort,
      Optional<Assessment> recent) {
    this.identification = identification;
    this.survey = survey;
    fit = polished.fit();
    scatters = polished.scatters();
    spread = new Spread(identification, survey, polished);
    tradeOff = new TradeOff(survey, fit, spread.whiteKelvin);
    hasCurve = fit.converged() && !cutShort && !tradeOff.lambdaLost();
    Optional<String> undetermined = tradeOff.explain();
    Misfit misfit = new Misfit(identification, survey, fit, spread);
    gross = misfit.isGross();
    misfitCause =
        undetermined.isPresent()
            ? Optional.empty()
            : recent
                .filter(
                    earlier ->
                        earlier.gross == gross && earlier.verdict != Verdict.NOT_IDENTIFIABLE)
                .map(earlier -> earlier.misfitCause)
                .orElseGet(misfit::cause);
    String ofMisfit = misfitCause.map(cause -> misfit.symptom() + " " + cause).orElse("");
    if (undetermined.isPresent()) {
      verdict = Verdict.NOT_IDENTIFIABLE;
      complaint = undetermined.get() + (cutShort ? " " + BatchIdentifier.OUT_OF_WORK : "");
    } else if (fit.converged() && !cutShort) {
      verdict = misfitCause.isPresent() ? Verdict.POOR_FIT : Verdict.OK;
      complaint = ofMisfit;
    } else {
      verdict = Verdict.NOT_CONVERGED;
      complaint =
          ((cutShort ? BatchIdentifier.OUT_OF_WORK : whyStopped()) + " " + ofMisfit).strip();
    }
  }

  /** Why these readings cannot be fitted at all, if so. */
  static Optional<String> shortcoming(Identification identification, Survey survey) {
    for (int sensor : survey.followed) {
      if (survey.count(sensor) < 2) {
        return Optional.of(
            survey.slab.sensors().get(sensor).name()
                + ", which a face follows, has fewer than two readings. Check its column or"
                + " wiring.");
      }
    }
    int terms = identification.form() == Identification.Form.CONSTANT ? 1 : 3;
    int needed = terms + Unknowns.estimated(identification, survey).size() + 2;
    if (survey.fittedReadings() < needed || survey.readings.rows() < 3) {
      return Optional.of(
          "There are too few readings: "
              + survey.fittedReadings()
              + " in "
              + survey.readings.rows()
              + (survey.readings.rows() == 1 ? " sample." : " samples.")
              + " Record for longer or more often.");
    }
    return survey.responded()
        ? Optional.empty()
        : Optional.of(
            "No sensor has moved by much more than its noise. Check that the heater is on, then"
                + " heat harder or for longer.");
  }

  Estimate estimate() {
    List<SensorFit> sensors = new ArrayList<>();
    for (int sensor : survey.fitted) {
      sensors.add(sensorFit(sensor, scatters.get(sensor).meanSquare()));
    }
    double[] scales = fit.unknowns.scales(fit.values);
    return new Summary(this, fit.finalValues(), scales, spread.covariance, survey.range())
        .estimate(sensors, rmsKelvin());
  }

  /** For the model's present row and the spikes counted so far. */
  SensorFit sensorFit(int sensor, double meanSquare) {
    return new SensorFit(
        survey.slab.sensors().get(sensor).name(),
        Math.sqrt(meanSquare),
        survey.statedOr(sensor, Math.sqrt(spread.scatters.get(sensor).whiteVariance())),
        survey.readings.countAside(sensor),
        fit.pass.model.celsius(sensor));
  }

  private double rmsKelvin() {
    double sum = 0;
    double count = 0;
    for (Scatter scatter : scatters) {
      sum += scatter.count() * scatter.meanSquare();
      count += scatter.count();
    }
    return Math.sqrt(sum / Math.max(1, count));
  }

  private String whyStopped() {
    return fit.stop() == Stop.ITERATION_LIMIT
        ? "The search was still moving after "
            + fit.iterations
            + " iterations. Estimate fewer quantities, or give values nearer the truth."
        : "The search ended short of an optimum, most likely where λ(T) would reach zero at the"
            + " hottest or coldest point. Check the flux, the units and the depths, or set"
            + " identify.conductivity to \"linear\" or \"table\".";
  }
}
