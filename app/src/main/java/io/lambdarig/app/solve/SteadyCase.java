package io.lambdarig.app.solve;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.rig.Keys;
import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Section;
import io.lambdarig.solver.plane.Outline;
import io.lambdarig.solver.plane.Placement;
import io.lambdarig.solver.plane.Sensor;
import io.lambdarig.solver.plane.Sought;
import io.lambdarig.solver.plane.bem.Resolution;
import io.lambdarig.solver.result.BadCase;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** What every 2-D case has: an outline and sensors, and the keys that its kinds share. */
record SteadyCase(Section top, Outline outline, List<Sensor> sensors) {
  static final String CONDUCTIVITY = "conductivity_w_mk";
  static final Range LAMBDA = Range.between(1e-4, 1e5);
  static final Keys MATERIAL = Keys.table("material", CONDUCTIVITY);
  static final Keys ELEMENTS = Keys.table("mesh", "elements", "degree");
  static final Keys SOUGHT =
      Keys.table("identify", "conductivity", "known_at_c", "known_w_mk", "known_sigma_w_mk");

  private static final String PLACE_SIGMA = "place_sigma_m";
  private static final List<String> FORMS = List.of("constant", "linear", "quadratic", "cubic");

  /** The outline's and the sensors' keys, and these. */
  static List<Keys> keys(Keys... own) {
    List<Keys> keys = new ArrayList<>(SensorReader.KEYS);
    keys.add(OutlineReader.KEYS);
    keys.add(Keys.table("readings", PLACE_SIGMA));
    keys.addAll(List.of(own));
    return keys;
  }

  /** Reads the case and solves it. What the solver refuses is the user's to mend. */
  static Solved solve(
      Section top, Consumer<String> progress, Function<SteadyCase, SteadyAnswer> solver) {
    try {
      return new SteadyCase(top, OutlineReader.read(top), SensorReader.read(top, progress))
          .solveBy(solver, progress);
    } catch (BadCase e) {
      throw new BadInput(top.file() + ": " + e.getMessage(), e);
    }
  }

  private Solved solveBy(Function<SteadyCase, SteadyAnswer> solver, Consumer<String> progress) {
    Section readings = top.section("readings");
    double mostMetres =
        BigDecimal.valueOf(outline.sizeMetres() / 10)
            .round(new MathContext(2, RoundingMode.UP))
            .doubleValue();
    double sigmaMetres = readings.number(PLACE_SIGMA, Range.between(0, mostMetres), 0);
    if (sigmaMetres == 0) {
      return solver.apply(this);
    }
    if (sensors.stream()
        .anyMatch(one -> one.celsius().isPresent() && one.noiseKelvin().isEmpty())) {
      throw readings.error(PLACE_SIGMA, "adds to the stated noise. Set readings.noise_k too.");
    }
    return new Placement(outline, sensors)
        .solve(
            sigmaMetres,
            placed -> solver.apply(new SteadyCase(top, outline, placed)),
            SteadyAnswer::outcome,
            progress);
  }

  Section identify() {
    return top.section("identify");
  }

  Resolution resolution() {
    Section mesh = top.section("mesh");
    return new Resolution(
        mesh.integer("elements", 4, 100_000_000, Resolution.DEFAULT.elements()),
        mesh.integer("degree", 0, 3, Resolution.DEFAULT.degree()));
  }

  /** How many coefficients λ(T) is to have. */
  int terms(String otherwise) {
    return FORMS.indexOf(identify().choice("conductivity", FORMS, otherwise)) + 1;
  }

  Sought.Known known() {
    Section identify = identify();
    return new Sought.Known(
        identify.number("known_at_c", Range.CELSIUS),
        identify.number("known_w_mk", LAMBDA),
        identify.number("known_sigma_w_mk", Range.between(0, LAMBDA.max()), 0));
  }
}
