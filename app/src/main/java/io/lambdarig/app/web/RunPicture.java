package io.lambdarig.app.web;

import io.lambdarig.app.cli.internal.PlainLabels;
import io.lambdarig.app.report.PairedRun;
import io.lambdarig.app.report.Traces;
import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import io.lambdarig.protocol.message.JsonWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A saved run's traces.json: all that the page shows of it, and offers to change. */
final class RunPicture {
  private RunPicture() {}

  static String json(PairedRun run) {
    List<Traces> traces = run.traces();
    String facts =
        JsonWriter.compact(
            json ->
                json.objects(
                        "sensors",
                        run.rig().slab().sensors(),
                        (sensor, row) ->
                            row.text("name", sensor.name()).number("depth_m", sensor.depthMetres()))
                    .texts("remarks", run.provenance().remarks())
                    .object("settings", settings -> write(run.rig(), settings)));
    return "{"
        + rows(traces.get(0))
        + ",\"further\":"
        + traces.stream()
            .skip(1)
            .map(one -> "{" + rows(one) + "}")
            .collect(Collectors.joining(",", "[", "]"))
        + ",\"result\":"
        + PageJson.labelled(run.result().toJson(), run.result().findings())
        + ","
        + facts.substring(1);
  }

  private static String rows(Traces traces) {
    return ("\"readings\":" + Rows.json(traces.readings().spansFrom(0)))
        + (",\"model\":" + Rows.json(traces.model().spansFrom(0)));
  }

  private static void write(Rig rig, JsonWriter json) {
    Section identify = rig.section("identify");
    json.number("thickness_m", rig.slab().thicknessMetres())
        .text("thickness_label", PlainLabels.ofThickness(rig.slab()))
        .text(
            "conductivity",
            identify.text("conductivity", "quadratic").strip().toLowerCase(Locale.ROOT))
        .flag("several_windows", identify.isRows("window_s"));
    if (identify.has("window_s") && !identify.isRows("window_s")) {
      json.numbers(
          "window_s",
          identify.numbers("window_s", Range.ANY).stream().mapToDouble(x -> x).toArray());
    }
  }
}
