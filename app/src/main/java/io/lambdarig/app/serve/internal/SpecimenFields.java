package io.lambdarig.app.serve.internal;

import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.rig.Labels;
import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import io.lambdarig.solver.slab.Sensor;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What both a start and a re-analysis may say of the specimen, as keys of the rig file. */
final class SpecimenFields {
  static final String THICKNESS = "thickness_mm";

  private static final Map<String, String> LABELS =
      Map.of(
          "specimen", "Specimen", "operator", "Operator", "notes", "Notes", THICKNESS, "Thickness");

  private SpecimenFields() {}

  /** The labels of a form that has these fields and some more. */
  static Map<String, String> labelsWith(Map<String, String> more) {
    Map<String, String> all = new HashMap<>(LABELS);
    all.putAll(more);
    return Map.copyOf(all);
  }

  static void addTo(Map<String, Object> keys, Fields form, Rig rig) {
    form.text("specimen", Labels.MOST_NAME_CHARS).ifPresent(v -> keys.put("specimen.name", v));
    form.text("operator", Labels.MOST_NAME_CHARS).ifPresent(v -> keys.put("run.operator", v));
    form.text("notes", Labels.MOST_NOTES_CHARS).ifPresent(v -> keys.put("run.notes", v));
    form.number(THICKNESS, 0.001, 1e5).ifPresent(mm -> thickness(keys, form, rig, tidy(mm / 1000)));
  }

  /** Drops the last bits of a product, so that a saved rig reads 0.0081 and not 0.00809999…. */
  static double tidy(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(12)).doubleValue();
  }

  /**
   * A sensor on the back face stays on it, and one inside keeps its depth. Where the simulator has
   * a true length that differs from the stated one, it keeps that difference as a share.
   */
  private static void thickness(Map<String, Object> keys, Fields form, Rig rig, double metres) {
    double before = rig.slab().thicknessMetres();
    if (metres == before) {
      return;
    }
    Map<String, Object> lengths = new HashMap<>(Map.of("specimen.thickness_m", metres));
    if (rig.section("specimen").number("front_radius_m", Range.ANY, 0) == before
        && rig.slab().stack().shape().heatedFromOutside()) {
      lengths.put("specimen.front_radius_m", metres); // A solid body stays solid.
    }
    for (int k = 0; k < rig.sensors().size(); k++) {
      Sensor sensor = rig.slab().sensors().get(k);
      if (!rig.sensors().get(k).has("depth_m")) {
        continue;
      }
      if (sensor.depthMetres() == before) {
        lengths.put("sensor." + sensor.name() + ".depth_m", metres);
      } else if (sensor.depthMetres() > metres) {
        throw form.wrong(
            THICKNESS,
            "the sensor "
                + sensor.name()
                + " is "
                + Figures.significant(1000 * sensor.depthMetres(), 6)
                + " mm deep. Give at least that, or change its depth in the rig file");
      }
    }
    keys.putAll(lengths);
    Section truth = rig.section("simulator");
    for (String path : lengths.keySet()) {
      for (String key : List.of(path, path.replaceFirst("^specimen\\.", ""))) {
        truth
            .optionalNumber(key, Range.ANY)
            .ifPresent(length -> keys.put("simulator." + key, tidy(length * metres / before)));
      }
    }
  }
}
