package io.lambdarig.app.serve.internal;

import static java.util.Map.entry;

import io.lambdarig.app.bench.Drivers;
import io.lambdarig.app.bench.RunLimits;
import io.lambdarig.app.bench.internal.Precautions;
import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.internal.Material;
import io.lambdarig.app.rig.internal.Materials;
import io.lambdarig.solver.slab.FluxSchedule;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a start says of its specimen and its heating. It sets a fixed list of rig keys, of which
 * none is a limit, a driver or a path. What it leaves out is as the rig file says.
 */
public final class StartForm {
  static final int MOST_REPEATS = 100;

  private static final String MATERIAL = "material";
  private static final String DENSITY = "density_kg_m3";
  private static final String SPECIFIC_HEAT = "specific_heat_j_kgk";
  private static final String ROUGH = "rough_w_mk";
  private static final String POWER = "power_w";
  private static final String FLUX = "flux_w_m2";
  private static final String HEATING = "heating_s";
  private static final String DURATION = "duration_s";
  private static final String REFERENCE = "reference_w_mk";
  private static final String SLOPE = "reference_slope_w_mk2";
  private static final String REFERENCE_U95 = "reference_u95_percent";
  private static final String CONDUCTIVITY = "specimen.conductivity_w_mk";

  /** The temperature at which a reference's λ is given. */
  private static final double REFERENCE_CELSIUS = 20;

  /** No reference's λ is known better, so a smaller figure is a fraction and not a percentage. */
  private static final double LEAST_U95_PERCENT = 0.2;

  /** The file's wait before its first heat is kept, up to this share of the run. */
  private static final double LONGEST_WAIT_SHARE = 0.1;

  private static final Map<String, String> LABELS =
      SpecimenFields.labelsWith(
          Map.ofEntries(
              entry(MATERIAL, "Material"),
              entry(DENSITY, "Density"),
              entry(SPECIFIC_HEAT, "Specific heat"),
              entry(ROUGH, "Rough λ"),
              entry("heating", "Heating"),
              entry(POWER, "Power"),
              entry(FLUX, "Flux"),
              entry(HEATING, "Heating time"),
              entry(DURATION, "Length of the run"),
              entry("repeats", "Repeats"),
              entry("calibration", "Calibration"),
              entry(REFERENCE, "Known λ"),
              entry(SLOPE, "Known λ's slope"),
              entry(REFERENCE_U95, "Known λ's uncertainty")));

  private final Fields form;
  private final int repeats;

  public StartForm(String json) {
    form = new Fields(json, LABELS);
    double runs = form.number("repeats", 1, MOST_REPEATS).orElse(1);
    if (runs != Math.rint(runs)) {
      throw form.wrong("repeats", "give a whole number");
    }
    repeats = (int) runs;
  }

  public int repeats() {
    return repeats;
  }

  /** Whether the specimen is a reference, and the runs are to calibrate the bench. */
  public boolean calibrates() {
    return form.has(REFERENCE);
  }

  /** The rig file with this form's values. */
  public Rig appliedTo(Rig file, Calibrations calibrations) {
    Map<String, Object> keys = new LinkedHashMap<>();
    SpecimenFields.addTo(keys, form, file);
    heatCapacity(keys, file);
    conductivity(keys, file);
    heating(keys, file);
    form.refuseBoth("calibration", REFERENCE);
    if (calibrates()) {
      keys.put("calibration", false);
    } else {
      calibrations.choose(form, file).ifPresent(value -> keys.put("calibration", value));
    }
    Rig rig = file.with(keys);
    refuseSlips(rig);
    return rig;
  }

  /** The rig file's own advice would speak of its units, which are not the form's. */
  private void refuseSlips(Rig rig) {
    for (String key : Precautions.unusualKeys(rig)) {
      String name = key.replaceFirst("^specimen\\.", "");
      String field =
          switch (name) {
            case "thickness_m" -> SpecimenFields.THICKNESS;
            case "conductivity_w_mk" -> calibrates() ? REFERENCE : ROUGH;
            default -> name;
          };
      if (LABELS.containsKey(field) && form.has(field)) {
        throw form.wrong(
            field,
            "no usual specimen has that, so check the unit. If it is right, list \""
                + key
                + "\" as limits.unusual in the rig file");
      }
    }
  }

  private void heatCapacity(Map<String, Object> keys, Rig file) {
    List<String> names = Materials.all().stream().map(Material::name).toList();
    form.choice(MATERIAL, names).ifPresent(name -> keys.put("specimen." + MATERIAL, name));
    if (!form.has(MATERIAL) && !file.section("specimen").has(DENSITY)) {
      form.requireWith(DENSITY, SPECIFIC_HEAT);
      form.requireWith(SPECIFIC_HEAT, DENSITY);
    }
    form.number(DENSITY, 0.01, 1e5).ifPresent(v -> keys.put("specimen." + DENSITY, v));
    form.number(SPECIFIC_HEAT, 0.1, 1e6).ifPresent(v -> keys.put("specimen." + SPECIFIC_HEAT, v));
  }

  /** The heated face is forecast by this λ, so that of another substance must not be left over. */
  private void conductivity(Map<String, Object> keys, Rig file) {
    form.refuseBoth(ROUGH, REFERENCE);
    form.requireWith(SLOPE, REFERENCE);
    form.requireWith(REFERENCE_U95, REFERENCE);
    form.requireWith(REFERENCE, REFERENCE_U95);
    boolean otherSubstance = form.has(DENSITY) && form.has(SPECIFIC_HEAT) && !form.has(MATERIAL);
    if (calibrates()) {
      double known = form.number(REFERENCE, 1e-6, 1e7).orElseThrow();
      double slope = form.number(SLOPE, -known / 100, known / 100).orElse(0);
      keys.put(
          CONDUCTIVITY, List.of(SpecimenFields.tidy(known - REFERENCE_CELSIUS * slope), slope));
      double u95Percent = form.number(REFERENCE_U95, LEAST_U95_PERCENT, 40).orElseThrow();
      keys.put("uncertainty.specimen.conductivity_scale", SpecimenFields.tidy(u95Percent / 200));
    } else if (form.has(ROUGH)) {
      keys.put(CONDUCTIVITY, form.number(ROUGH, 1e-6, 1e7).orElseThrow());
    } else if (otherSubstance) {
      throw form.wrong(ROUGH, "give a low guess, by which the heated face is kept under its limit");
    }
    if ((calibrates() || otherSubstance) && Drivers.simulated(file)) {
      // The simulator plays the substance that the form describes.
      for (String key : file.section("simulator").keys()) {
        if (key.matches(
            "(specimen\\.)?(conductivity|heat_capacity|density|specific_heat|material).*")) {
          keys.put("simulator." + key, Optional.empty());
        }
      }
      keys.put("simulator.conductivity_w_mk", keys.getOrDefault(CONDUCTIVITY, 0));
    }
  }

  private void heating(Map<String, Object> keys, Rig file) {
    // Without limits.max_duration_s the file's own duration is the limit, which a form cannot
    // raise.
    double longest = RunLimits.read(file).maxSeconds();
    OptionalDouble asked = form.number(DURATION, 1, 1e9);
    if (asked.orElse(0) > longest) {
      throw form.wrong(
          DURATION,
          "give at most "
              + Figures.significant(longest, 6)
              + " s, or raise limits.max_duration_s in the rig file");
    }
    asked.ifPresent(seconds -> keys.put("run." + DURATION, seconds));
    form.refuseBoth(POWER, FLUX);
    form.refuseBoth("heating", form.has(POWER) ? POWER : FLUX);
    form.choice("heating", List.of("auto")).ifPresent(auto -> keys.put("heater.schedule", auto));
    if (form.has(POWER) || form.has(FLUX)) {
      constantHeating(keys, file, asked.orElse(file.durationSeconds().orElse(longest)));
    } else {
      form.requireWith(HEATING, file.areaM2().isPresent() ? POWER : FLUX);
    }
  }

  private void constantHeating(Map<String, Object> keys, Rig file, double durationSeconds) {
    boolean inWatts = form.has(POWER);
    if (inWatts && file.areaM2().isEmpty()) {
      throw form.wrong(POWER, "the rig file has no heater.area_m2, so give " + FLUX);
    }
    String field = inWatts ? POWER : FLUX;
    double level = form.number(field, 1e-6, 1e9).orElseThrow();
    double most = mostWattsPerM2(file);
    double limit = inWatts ? most * file.areaM2().orElseThrow() : most;
    if (level > limit * (1 + 1e-12)) {
      throw form.wrong(
          field,
          "give at most "
              + Figures.significant(limit, 6)
              + (inWatts ? " W" : " W/m²")
              + ", or raise heater.max_flux_w_m2 in the rig file");
    }
    double wait = Math.min(waitSeconds(file), LONGEST_WAIT_SHARE * durationSeconds);
    List<List<Double>> rows = new ArrayList<>();
    if (wait > 0) {
      rows.add(List.of(0.0, 0.0));
    }
    rows.add(List.of(wait, level));
    form.number(HEATING, 0.001, 1e9)
        .ifPresent(seconds -> rows.add(List.of(SpecimenFields.tidy(wait + seconds), 0.0)));
    keys.put(inWatts ? "heater.schedule_w" : "heater.schedule", rows);
  }

  /** With no stated limit, a real heater gets no more than the rig file itself asks of it. */
  private static double mostWattsPerM2(Rig file) {
    double scheduled = 0;
    FluxSchedule schedule = file.slab().schedule();
    for (double at = 0; Double.isFinite(at); at = schedule.nextEntrySeconds(at)) {
      scheduled = Math.max(scheduled, schedule.wattsPerM2(at));
    }
    return file.maxFluxWattsPerM2()
        .orElse(Drivers.simulated(file) ? Double.POSITIVE_INFINITY : scheduled);
  }

  /** How long the file's schedule reads the sensors before it heats; 0 if it never does. */
  static double waitSeconds(Rig file) {
    FluxSchedule schedule = file.slab().schedule();
    double at = 0;
    while (Double.isFinite(at) && schedule.wattsPerM2(at) <= 0) {
      at = schedule.nextEntrySeconds(at);
    }
    return Double.isFinite(at) ? at : 0;
  }
}
