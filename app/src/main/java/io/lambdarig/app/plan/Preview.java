package io.lambdarig.app.plan;

import io.lambdarig.app.bench.internal.Precautions;
import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.internal.Internal;
import io.lambdarig.protocol.message.JsonWriter;
import java.util.ArrayList;
import java.util.List;

/** The plan of a rig as written, without the search for a better one: quick enough for a form. */
@Internal
public final class Preview {
  private Preview() {}

  /** A rig that cannot be planned may still be run, so that is a warning and not an error. */
  public static String json(Rig rig) {
    List<String> notes = new ArrayList<>(rig.notes());
    notes.addAll(Precautions.checkUnits(rig));
    double limit =
        Math.min(
            Steering.celsius(rig, Steering.LIMIT), Steering.celsius(rig, Precautions.FACE_LIMIT));
    try {
      Plan plan = new Plan(rig, false);
      return JsonWriter.compact(
          json -> {
            json.texts("notes", notes).number("limit_c", limit);
            PlanJson.writeAsWritten(plan, json);
          });
    } catch (BadInput e) {
      List<String> why = List.of("There is no forecast. " + e.getMessage());
      return JsonWriter.compact(json -> json.texts("notes", notes).texts("warnings", why));
    }
  }
}
