package io.lambdarig.solver.identify;

import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.identify.Identification.Form;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Words;
import java.util.ArrayList;
import java.util.List;

/** The limits of a usable result, each with what to do about it. */
final class Warnings {
  private static final double NOTABLE_WIDENING = 1.5;

  private final Assessment assessment;
  private final List<String> warnings = new ArrayList<>();

  private Warnings(Assessment assessment) {
    this.assessment = assessment;
  }

  static List<String> of(Assessment assessment, Conductivity found, TemperatureRange measured) {
    Warnings all = new Warnings(assessment);
    all.aboutTheCurve(found, measured);
    all.aboutTheSensors();
    all.aboutTheQuantities();
    all.aboutTheBars();
    return all.warnings;
  }

  private void aboutTheCurve(Conductivity found, TemperatureRange measured) {
    TemperatureRange range = found.range();
    if (assessment.identification.form() == Form.QUADRATIC
        && Math.abs(found.curve().coefficient(2)) < 2 * found.sigma(2)) {
      warnings.add(
          "The range heated, "
              + Words.range(measured)
              + ", cannot support b3: it is within two sigma of zero. Heat over a wider range, or"
              + " set identify.conductivity = \"linear\".");
    }
    TemperatureRange wanted = assessment.identification.range().orElse(range);
    if (wanted.including(range).spanKelvin() > 1.02 * range.spanKelvin()) {
      warnings.add(
          "identify.range_c reaches beyond the readings; nothing is claimed outside "
              + Words.range(range)
              + ".");
    }
  }

  private void aboutTheSensors() {
    Survey survey = assessment.survey;
    List<String> spikes = new ArrayList<>();
    for (int sensor = 0; sensor < survey.slab.sensors().size(); sensor++) {
      String name = survey.slab.sensors().get(sensor).name();
      if (survey.readings.countAside(sensor) > 0) {
        spikes.add(survey.readings.countAside(sensor) + " of " + name);
      }
      if (survey.slab.predicts(sensor) && survey.count(sensor) == 0) {
        warnings.add(name + " has no readings and plays no part. Check its column or wiring.");
      }
    }
    if (!spikes.isEmpty()) {
      warnings.add("Readings set aside as isolated spikes: " + Words.list(spikes) + ".");
    }
  }

  private void aboutTheQuantities() {
    Fit fit = assessment.fit;
    for (int k = fit.unknowns.basis.size(); k < fit.unknowns.size(); k++) {
      String key = fit.unknowns.quantity(k).key();
      Unknown unknown = fit.unknowns.get(k);
      if (assessment.tradeOff.undetermined(k)) {
        warnings.add(key + " is left out: the readings do not determine it.");
      } else if (fit.values[k] <= unknown.lower() || fit.values[k] >= unknown.upper()) {
        warnings.add(
            key
                + " ended at its limit, "
                + Words.number(fit.values[k], 4)
                + ", so its sigma holds on one side only.");
      }
    }
  }

  private void aboutTheBars() {
    if (assessment.spread.widening > NOTABLE_WIDENING) {
      warnings.add(
          "The residuals are correlated or exceed the stated noise, so the error bars are widened"
              + " up to "
              + Words.number(assessment.spread.widening, 2)
              + " times.");
    }
    if (assessment.identification.uncertainties().isEmpty()) {
      warnings.add(
          "The error bars cover noise alone. State in [uncertainty] how well the flux, the depths"
              + " and the heat capacity are known; they usually matter more.");
    }
  }
}
