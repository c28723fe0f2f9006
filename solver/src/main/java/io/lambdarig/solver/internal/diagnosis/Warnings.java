package io.lambdarig.solver.internal.diagnosis;

import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.experiment.Channel;
import io.lambdarig.solver.internal.experiment.Experiment;
import io.lambdarig.solver.internal.experiment.Form;
import io.lambdarig.solver.internal.experiment.Question;
import io.lambdarig.solver.internal.experiment.StartProfile;
import io.lambdarig.solver.internal.experiment.Unknown;
import io.lambdarig.solver.internal.experiment.Unknowns;
import io.lambdarig.solver.internal.search.Fit;
import io.lambdarig.solver.internal.uncertainty.Band;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.result.Words;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Sensor;
import java.util.ArrayList;
import java.util.List;

/** The limits of a usable result, each with what to do about it. */
final class Warnings {
  private static final double NOTABLE_WIDENING = 1.5;

  /** A face is far hotter than the readings once it passes them by this many times their span. */
  private static final double FAR_HOTTER_SPANS = 1;

  /** An estimated flux, heat capacity or thickness that is off by this factor may hide a slip. */
  private static final double NOTABLE_RATIO = 1.1;

  private final Assessment assessment;
  private final Fit fit;
  private final Question question;
  private final Band band;
  private final List<String> warnings = new ArrayList<>();

  private Warnings(Assessment assessment, Band band) {
    this.assessment = assessment;
    this.band = band;
    fit = assessment.fit();
    question = fit.evidence().question();
  }

  static List<String> of(
      Assessment assessment, Band band, Conductivity found, TemperatureRange measured) {
    Warnings all = new Warnings(assessment, band);
    all.aboutTheCurve(found, measured);
    all.aboutTheSensors();
    all.aboutTheQuantities();
    all.aboutTheScales();
    all.aboutTheFlaws();
    all.aboutTheBars();
    return all.warnings;
  }

  private void aboutTheCurve(Conductivity found, TemperatureRange measured) {
    TemperatureRange range = found.range();
    if (question.form() == Form.QUADRATIC
        && Math.abs(found.curve().coefficient(2)) < 2 * found.sigma(2)) {
      warnings.add(
          "The range heated, "
              + Words.range(measured)
              + ", cannot support b3: it is within two sigma of zero. Set identify.conductivity ="
              + " \"linear\". For more of its shape, heat over a wider range.");
    }
    TemperatureRange wanted = question.range().orElse(range);
    if (wanted.including(range).spanKelvin() > 1.02 * range.spanKelvin()) {
      warnings.add(
          "identify.range_c reaches beyond the readings; nothing is claimed outside "
              + Words.range(range)
              + ".");
    }
    double hottest = fit.linearisation().reached().maxCelsius();
    if (fit.evidence().measuresTemperature()
        && hottest > measured.maxCelsius() + FAR_HOTTER_SPANS * measured.spanKelvin()) {
      warnings.add(
          "In the model a face reaches about "
              + Words.number(hottest, 2)
              + " °C, far above any reading. Nothing is claimed of λ there, yet the heat crossed"
              + " that material, so the result rests on λ(T) keeping its form. Add a sensor nearer"
              + " the heater.");
    }
  }

  private void aboutTheSensors() {
    List<String> spikes = new ArrayList<>();
    for (Experiment experiment : fit.evidence().experiments()) {
      for (Channel channel : experiment.channels()) {
        String name = fit.evidence().nameOf(channel);
        int aside = channel.readings().countAside(channel.sensor());
        if (aside > 0) {
          spikes.add(aside + " of " + name);
        }
        if (experiment.slab().predicts(channel.sensor()) && channel.count() == 0) {
          warnings.add(name + " has no readings and plays no part. Check its column or wiring.");
        }
      }
    }
    List<String> signals =
        question.slab().sensors().stream().filter(Sensor::isSignal).map(Sensor::name).toList();
    if (!signals.isEmpty()) {
      warnings.add(
          "The temperatures shown for "
              + Words.list(signals)
              + " are nominal, since a signal has no known scale. It gives the diffusivity, and λ"
              + " is that times the stated heat capacity.");
    }
    if (!spikes.isEmpty()) {
      warnings.add("Readings set aside as isolated spikes: " + Words.list(spikes) + ".");
    }
  }

  private void aboutTheQuantities() {
    Unknowns unknowns = fit.unknowns();
    double[] values = fit.values();
    for (int k = unknowns.basis().size(); k < unknowns.size(); k++) {
      Unknown unknown = unknowns.get(k);
      if (unknown.isFlaw()) {
        continue;
      }
      if (assessment.identifiability().undetermined(k)) {
        warnings.add(unknown.key() + " is left out: the readings do not determine it.");
      } else if (values[k] <= unknown.axis().lower() || values[k] >= unknown.axis().upper()) {
        warnings.add(
            unknown.key()
                + " ended at its limit, "
                + Words.number(values[k], 4)
                + ", so its sigma holds on one side only.");
      }
    }
  }

  /** A flaw with a wide prior, such as a listed material's heat capacity, can hide a slip too. */
  private void aboutTheScales() {
    List<FreedScale> scales = new ArrayList<>(FreedScale.allOf(fit, band));
    if (assessment.verdict() == Verdict.OK) {
      FreedScale.ofFlaws(fit, band).stream().filter(FreedScale::isSignificant).forEach(scales::add);
    }
    for (FreedScale scale : scales) {
      if (scale.factor() > NOTABLE_RATIO) {
        warnings.add(
            scale.quantity().key()
                + " came out "
                + Words.number(scale.ratio(), 2)
                + " times as stated. A slip in the heated area, the thickness or the heat capacity"
                + " would look the same and put λ off by that factor, so check all three, and the"
                + " log's unit of temperature.");
      }
    }
  }

  private void aboutTheFlaws() {
    Unknowns unknowns = fit.unknowns();
    List<String> found = new ArrayList<>();
    for (int k = unknowns.basis().size(); k < unknowns.size(); k++) {
      Unknown unknown = unknowns.get(k);
      // Among the many start terms of a series, one of some hundredths of a kelvin often passes 2σ.
      boolean evenStart =
          unknown.quantity().kind() == Quantity.Kind.INITIAL_PROFILE
              && !StartProfile.isUneven(band.value(k));
      // A lag or a loss that came out as none at all is no flaw of the bench.
      boolean absent = band.value(k) == 0 && unknown.axis().lower() == 0;
      if (unknown.isFlaw()
          && !absent
          && !evenStart
          && !unknown.quantity().isRunFactor()
          && Math.abs(band.value(k) - unknown.described()) > 2 * band.sigmaOf(k)) {
        String words = Effects.found(unknown, band.value(k), question.slab());
        if (!found.contains(words)) {
          found.add(words);
        }
      }
    }
    if (!found.isEmpty() && assessment.verdict() == Verdict.OK) {
      warnings.add("Flaws found, and allowed for: " + String.join("; ", found) + ".");
    }
  }

  private void aboutTheBars() {
    if (assessment.verdict() == Verdict.OK && assessment.misfit().isGross()) {
      warnings.add(
          assessment.misfit().symptom()
              + ". That could move λ by "
              + Words.percent(assessment.misfit().relativeHarm())
              + ", which the error bars include.");
    } else if (assessment.uncertainty().widening() > NOTABLE_WIDENING) {
      warnings.add(
          "The residuals are correlated or exceed the stated noise, so the error bars are widened"
              + " up to "
              + Words.number(assessment.uncertainty().widening(), 2)
              + " times.");
    }
    if (question.uncertainties().isEmpty() && !question.realBench()) {
      warnings.add(
          "The error bars cover noise alone. State in [uncertainty] how well the flux, the depths"
              + " and the heat capacity are known; they usually matter more.");
    }
  }
}
