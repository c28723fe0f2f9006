package io.lambdarig.app.serve.internal;

import io.lambdarig.app.bench.RunLimits;
import io.lambdarig.app.cli.internal.PlainLabels;
import io.lambdarig.app.rig.Labels;
import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import io.lambdarig.app.rig.Simulation;
import io.lambdarig.app.rig.internal.Material;
import io.lambdarig.app.rig.internal.Materials;
import io.lambdarig.protocol.message.JsonWriter;
import io.lambdarig.protocol.message.Result;
import io.lambdarig.solver.slab.FluxSchedule;

/** What the start form opens with: the rig file's own values, its limits, and the choices. */
public final class FormOffer {
  private FormOffer() {}

  public static String json(Rig file, Calibrations calibrations) {
    return JsonWriter.compact(
        json -> {
          Result.writeAbout(Labels.about(file), json);
          specimen(file, json);
          heating(file, json);
          json.integer("max_repeats", StartForm.MOST_REPEATS)
              .objects(
                  "materials",
                  Materials.all(),
                  (material, row) ->
                      row.text("name", material.name())
                          .text("label", material.label())
                          .number("density_kg_m3", material.densityKgPerM3())
                          .number("specific_heat_j_kgk", material.specificHeatJoulesPerKgKelvin()));
          calibrations.writeChoices(file, json);
        });
  }

  private static void specimen(Rig file, JsonWriter json) {
    Section specimen = file.section("specimen");
    double celsius = file.slab().initialCelsius().orElse(Simulation.ROOM_CELSIUS);
    json.number("thickness_mm", SpecimenFields.tidy(1000 * file.slab().thicknessMetres()))
        .text("thickness_label", PlainLabels.ofThickness(file.slab()))
        .text(
            "material_label",
            specimen.optionalText("material").flatMap(Materials::named).map(Material::label))
        .text(
            "material",
            specimen.optionalText("material").flatMap(Materials::named).map(Material::name))
        .number("density_kg_m3", specimen.optionalNumber("density_kg_m3", Range.POSITIVE))
        .number("heat_capacity_j_m3k", file.slab().heatCapacity().at(celsius));
  }

  private static void heating(Rig file, JsonWriter json) {
    FluxSchedule schedule = file.slab().schedule();
    double from = StartForm.waitSeconds(file);
    double until = schedule.nextEntrySeconds(from);
    boolean constant =
        schedule.wattsPerM2(from) > 0
            && (Double.isInfinite(until)
                || (schedule.wattsPerM2(until) == 0
                    && Double.isInfinite(schedule.nextEntrySeconds(until))));
    json.text("heating", file.heatsAutomatically() ? "auto" : constant ? "constant" : "schedule")
        .flag(
            "can_heat_automatically",
            file.maxFluxWattsPerM2().isPresent()
                && file.section("limits").has("max_temperature_c")
                && file.slab().front().isFree())
        .number("area_m2", file.areaM2())
        .number("max_flux_w_m2", file.maxFluxWattsPerM2())
        .number("duration_s", file.durationSeconds())
        .number("max_duration_s", RunLimits.read(file).maxSeconds());
    if (constant) {
      json.number("flux_w_m2", schedule.wattsPerM2(from)).number("heating_s", until - from);
    }
  }
}
