package io.lambdarig.solver.internal.diagnosis;

import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.experiment.Evidence;
import io.lambdarig.solver.internal.experiment.Form;
import io.lambdarig.solver.internal.search.WorkBudget;
import io.lambdarig.solver.internal.uncertainty.Band;
import io.lambdarig.solver.internal.uncertainty.Source;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** Falls back from a form of λ(T) that the readings cannot support. */
final class SimplerForm {
  /** One sigma of how fast an unknown solid's λ changes, as a share of it. */
  private static final double USUAL_CHANGE_PER_KELVIN = 0.002;

  private SimplerForm() {}

  /** The richest simpler form that the readings support; empty if the first fit should stand. */
  static Optional<Assessment> instead(
      Evidence evidence, Optional<Assessment> first, WorkBudget budget) {
    // If the readings cannot tell λ from another unknown, leaving out its slope only hides that.
    if (first.filter(one -> isSupported(one) || one.identifiability().tradesOff()).isPresent()) {
      return Optional.empty();
    }
    List<Form> forms =
        switch (evidence.question().form()) {
          case CONSTANT -> List.of();
          case LINEAR -> List.of(Form.CONSTANT);
          case QUADRATIC, TABLE -> List.of(Form.LINEAR, Form.CONSTANT);
        };
    boolean partlyOk =
        first
            .filter(one -> one.verdict() == Verdict.OK && one.writer().supported().isPresent())
            .isPresent();
    WorkBudget ofAll = budget.atMost(WorkBudget.SIMPLER_FORMS);
    for (Form form : forms) {
      Evidence plainer = evidence.seeking(form, evidence.question().also());
      Optional<Assessment> found =
          Refits.assess(plainer, ofAll.atMost(WorkBudget.FIRST_SEARCH))
              .filter(one -> isSupported(one) && (one.verdict() == Verdict.OK || !partlyOk));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /**
   * The simpler fit's estimate. The readings have not shown the term left out to be zero, so what
   * it usually comes to at the ends of the range enters the band.
   */
  static Estimate estimate(Evidence asked, Assessment simpler, String complaint) {
    Band band = simpler.withMisfit(simpler.uncertainty().band());
    PropertyCurve curve = band.curve();
    TemperatureRange range = simpler.fit().evidence().range();
    double[] shift = new double[curve.size()];
    shift[0] =
        curve.at(range.at(0.5))
            * Math.pow(USUAL_CHANGE_PER_KELVIN * range.spanKelvin() / 2, curve.size());
    Source leftOut =
        new Source(
            "identify.conductivity",
            OptionalDouble.empty(),
            curve.withCoefficients(shift),
            Optional.empty());
    String note =
        "The readings cannot support identify.conductivity = \"%s\", so λ was fitted as \"%s\". For more of its shape, heat over a wider range."
            .formatted(name(asked), name(simpler.fit().evidence()));
    return simpler.writer(band.with(leftOut)).estimate(complaint, List.of(note));
  }

  /** A polynomial must hold over all the readings. A table may lose the knots at its ends. */
  private static boolean isSupported(Assessment found) {
    if (found.verdict() != Verdict.OK) {
      return found.hasCurve();
    }
    Evidence evidence = found.fit().evidence();
    double least =
        evidence.question().form() == Form.TABLE ? 0 : 0.99 * evidence.range().spanKelvin();
    return found.writer().supported().filter(range -> range.spanKelvin() >= least).isPresent();
  }

  private static String name(Evidence evidence) {
    return evidence.question().form().name().toLowerCase(Locale.ROOT);
  }
}
