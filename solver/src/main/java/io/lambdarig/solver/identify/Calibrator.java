package io.lambdarig.solver.identify;

import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.internal.diagnosis.Assessment;
import io.lambdarig.solver.internal.diagnosis.Refits;
import io.lambdarig.solver.internal.uncertainty.KnownReference;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.result.Words;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Scheme;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds a bench's constants from runs on a material of known λ. The runs are first fitted as any
 * others, so that a poor one is judged and explained in the same way. The known λ then enters as
 * one more measurement.
 */
public final class Calibrator {
  /** The heater's gain is what a calibration is for, so little is assumed of it. */
  private static final double GAIN_SHARE = 0.1;

  /** Beyond this, the reference is not the material that was measured. */
  private static final double MOST_SIGMAS = 4;

  /**
   * What came of a calibration.
   *
   * @param estimate of the reference, as the bench gave it before
   * @param calibration empty unless that is ok, and agrees with the known λ
   */
  public record Outcome(Estimate estimate, Optional<Calibration> calibration) {}

  private Calibrator() {}

  /**
   * Calibrates a real bench, setting aside any calibration that the identification has.
   *
   * @param knownShare one sigma of the known λ, as a share of it
   */
  public static Outcome calibrate(
      Identification identification, List<Run> runs, PropertyCurve known, double knownShare) {
    Map<Quantity, Double> uncertainties = new LinkedHashMap<>(identification.uncertainties());
    for (Quantity quantity : Quantity.allOf(identification.slab())) {
      if (quantity.kind() == Quantity.Kind.GAIN) {
        uncertainties.merge(quantity, GAIN_SHARE * identification.slab().heaterGain(), Math::max);
      }
    }
    Identification open =
        identification
            .withBench(Identification.Bench.REAL)
            .withUncertainties(uncertainties)
            .withCalibration(Calibration.NONE);
    Refits.Judged judged = Refits.judge(open.evidence(runs, Scheme.SPECTRAL_ELEMENTS));
    Estimate estimate = judged.estimate();
    if (estimate.verdict() != Verdict.OK) {
      return new Outcome(estimate, Optional.empty());
    }
    if (estimate.repeats().stream()
        .flatMap(all -> all.runs().stream())
        .anyMatch(Estimate.Run::disagrees)) {
      String message =
          "The runs disagree, so the bench is not the same in all of them. Leave out the odd one.";
      return new Outcome(
          estimate.reworded(Verdict.POOR_FIT, message, estimate.warnings()), Optional.empty());
    }
    Assessment assessment = judged.assessment().orElseThrow();
    KnownReference reference =
        new KnownReference(
            assessment.fit(),
            assessment.withMisfit(assessment.uncertainty().band()),
            estimate.conductivity().orElseThrow().range(),
            known,
            knownShare);
    if (!(reference.sigmasApart() <= MOST_SIGMAS)) {
      String message =
          "The readings give a λ "
              + Words.number(reference.ratio(), 3)
              + " times that stated for the reference, which no flaw of the bench explains. Check"
              + " the reference's conductivity, heat capacity and thickness.";
      return new Outcome(
          estimate.reworded(Verdict.POOR_FIT, message, estimate.warnings()), Optional.empty());
    }
    return new Outcome(estimate, Optional.of(Calibration.of(reference.calibration())));
  }
}
