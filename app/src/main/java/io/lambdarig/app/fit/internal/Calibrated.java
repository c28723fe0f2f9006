package io.lambdarig.app.fit.internal;

import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.internal.runs.RunSet;
import io.lambdarig.app.internal.runs.UnitWarnings;
import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.identify.Calibration;
import io.lambdarig.solver.identify.Calibrator;
import io.lambdarig.solver.internal.experiment.BenchPriors;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Sensor;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What runs on a reference gave.
 *
 * @param estimate of the reference, as the bench read it before
 * @param text the calibration's file; empty if no constants were found
 */
public record Calibrated(Estimate estimate, Calibration calibration, Optional<String> text) {
  private static final Range SHARE = new Range(0, 0.2, "a fraction up to 0.2 (0.5 % is 0.005)");

  private static final double DOUBTFUL_SIGMAS = 3;

  /** {@code names} are what the file calls the runs. */
  public static Calibrated of(Rig rig, RunSet runs, List<String> names) {
    PropertyCurve known = known(rig);
    double share = knownShare(rig);
    Calibrator.Outcome outcome =
        Calibrator.calibrate(runs.identification(), runs.runs(), known, share);
    Estimate estimate = UnitWarnings.of(rig).addedTo(runs.worded(outcome.estimate()));
    Calibration calibration = outcome.calibration().orElse(Calibration.NONE);
    if (calibration.constants().isEmpty()) {
      return new Calibrated(estimate, calibration, Optional.empty());
    }
    var reference =
        new CalibrationText.Reference(known, share, estimate.conductivity().orElseThrow().range());
    OffsetDateTime now = OffsetDateTime.now(ZoneId.systemDefault());
    List<String> warnings = new ArrayList<>(estimate.warnings());
    doubt(rig, calibration).ifPresent(warning -> warnings.add(0, warning));
    return new Calibrated(
        estimate.reworded(estimate.verdict(), estimate.message(), warnings),
        calibration,
        Optional.of(CalibrationText.of(rig, names, reference, calibration, now)));
  }

  /** A wrong λ or thickness of the reference comes out as a gain that no wiring explains. */
  public static Optional<String> doubt(Rig rig, Calibration calibration) {
    double stated = rig.slab().heaterGain();
    return gain(calibration)
        .filter(
            gain ->
                Math.abs(gain.value() - stated)
                    > DOUBTFUL_SIGMAS * Math.hypot(BenchPriors.HEATER_GAIN * stated, gain.sigma()))
        .map(
            gain ->
                "The heater's gain came out "
                    + Figures.percent(Math.abs(gain.value() / stated - 1))
                    + (gain.value() > stated ? " above" : " below")
                    + " the stated one. Before you use this calibration, check the reference's λ"
                    + " and thickness, and the heater's area.");
  }

  public static Optional<Calibration.Constant> gain(Calibration calibration) {
    return calibration.constants().stream()
        .filter(constant -> constant.quantity().kind() == Quantity.Kind.GAIN)
        .findFirst();
  }

  /** The reference's λ. A rig that cannot calibrate is refused. */
  static PropertyCurve known(Rig rig) {
    Section specimen = rig.section("specimen");
    if (specimen.isDerived("conductivity_w_mk")) {
      throw specimen.error(
          "material", "gives only a rough λ. Add conductivity_w_mk, the reference's known λ.");
    }
    PropertyCurve known =
        rig.identification()
            .start()
            .orElseThrow(() -> specimen.wrong("conductivity_w_mk", "the reference's known λ"));
    if (rig.slab().sensors().stream().allMatch(Sensor::isSignal)) {
      throw rig.sensors()
          .get(0)
          .error(
              "unit",
              "is a signal, which cannot tell the heater's gain. Calibrate with a sensor that reads"
                  + " a temperature.");
    }
    return known;
  }

  private static double knownShare(Rig rig) {
    return rig.section("uncertainty").number(Quantity.CONDUCTIVITY_SCALE.key(), SHARE, 0);
  }
}
