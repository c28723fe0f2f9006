package io.lambdarig.app.rig;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.solver.identify.Calibration;
import io.lambdarig.solver.internal.experiment.BenchConstants;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Slab;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The file that a rig's {@code calibration} names, read and found to be of that rig's bench.
 *
 * @param text as it was read, to copy into run folders
 */
record CalibrationFile(Calibration calibration, String text) {
  static final String KEY = "calibration";
  static final String NAME_IN_RUN_FOLDER = "calibration.toml";

  private static final int FORMAT = 1;
  private static final String AGAIN = "Run `lambdarig calibrate` again";

  /** Empty if the rig names none, or sets the key to false. */
  static Optional<CalibrationFile> of(Section rig, Slab slab) {
    if (!rig.has(KEY) || rig.isFalse(KEY)) {
      return Optional.empty();
    }
    Path path = rig.optionalPath(KEY).orElseThrow();
    String text = RigText.read(path, "calibration file");
    Section top = new Section(path, "", RigText.parse(path, text));
    if (!top.has("bench") || !top.has("constant")) {
      throw rig.wrong(KEY, "a file that `lambdarig calibrate` wrote");
    }
    if (top.integer("format", 1, Integer.MAX_VALUE) > FORMAT) {
      throw top.error("format", "is newer than this version reads. Upgrade LambdaRig.");
    }
    Section bench = top.section("bench");
    Map<String, String> then = new LinkedHashMap<>();
    bench.keys().forEach(key -> then.put(key, bench.text(key)));
    Optional<String> difference =
        BenchFacts.difference(
            then,
            "the calibration",
            BenchFacts.ofBench(rig.section("heater"), slab),
            "the rig file");
    if (difference.isPresent()) {
      throw rig.error(
          KEY,
          "is of another bench: "
              + difference.get()
              + ". "
              + AGAIN
              + ", or leave the calibration out with --set calibration=false.");
    }
    return Optional.of(new CalibrationFile(constants(top, slab), text));
  }

  private static Calibration constants(Section top, Slab slab) {
    List<Calibration.Constant> constants = new ArrayList<>();
    List<List<Double>> correlations = new ArrayList<>();
    for (Section entry : top.sections("constant")) {
      Quantity quantity =
          Quantity.named(entry.text("name"), slab)
              .filter(BenchConstants::includes)
              .filter(one -> constants.stream().noneMatch(other -> other.quantity().equals(one)))
              .orElseThrow(() -> entry.wrong("name", "each constant of this bench once"));
      Range values = BenchConstants.isPositive(quantity) ? Range.POSITIVE : Range.ANY;
      constants.add(
          new Calibration.Constant(
              quantity, entry.number("value", values), entry.number("sigma", Range.POSITIVE)));
      correlations.add(entry.numbers("correlations", Range.between(-1, 1)));
    }
    try {
      return new Calibration(constants, correlations);
    } catch (IllegalArgumentException e) {
      throw new BadInput(
          top.file() + " is damaged: its correlations do not fit its constants. " + AGAIN + ".", e);
    }
  }
}
