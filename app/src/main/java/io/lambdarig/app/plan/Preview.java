package io.lambdarig.app.plan;

import io.lambdarig.app.bench.internal.Precautions;
import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.TableKeys;
import io.lambdarig.device.internal.Stillness;
import io.lambdarig.protocol.message.JsonWriter;
import io.lambdarig.solver.internal.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** The plan of a rig as written, without the search for a better one: quick enough for a form. */
@Internal
public final class Preview {
  /** Well above the scatter of a drift. */
  private static final double DRIFTING_KELVIN_PER_MINUTE = 0.5;

  private Preview() {}

  /**
   * A rig that cannot be planned may still be run, so that is a warning and not an error.
   *
   * @param now the sensors as they read; the run is forecast from the warmest
   */
  public static String json(Rig stated, List<Stillness.Sensor> now) {
    List<String> notes = new ArrayList<>(stated.notes());
    notes.addAll(Precautions.checkUnits(stated));
    if (now.stream()
        .anyMatch(
            one -> Math.abs(one.driftKelvinPerMinute().orElse(0)) > DRIFTING_KELVIN_PER_MINUTE)) {
      notes.add("The specimen has not settled yet. A run from a steady start is the more precise.");
    }
    OptionalDouble start = now.stream().mapToDouble(Stillness.Sensor::celsius).max();
    Rig rig =
        start.isPresent()
            ? stated.with(Map.of("specimen.initial_temperature_c", start.getAsDouble()))
            : stated;
    double limit =
        rig.section("limits").has(TableKeys.FACE_LIMIT)
            ? Steering.celsius(rig, TableKeys.FACE_LIMIT)
            : Steering.celsius(rig, TableKeys.SENSOR_LIMIT);
    try {
      Plan plan = new Plan(rig, false);
      return JsonWriter.compact(
          json -> {
            json.texts("notes", notes).number("start_c", start).number("limit_c", limit);
            json.flag(
                "refused",
                Precautions.namesADriver(rig)
                    && plan.asWritten.filter(run -> run.peakCelsius() > limit).isPresent());
            PlanJson.writeAsWritten(plan, json);
          });
    } catch (BadInput e) {
      List<String> why = List.of("There is no forecast. " + e.getMessage());
      return JsonWriter.compact(json -> json.texts("notes", notes).texts("warnings", why));
    }
  }
}
