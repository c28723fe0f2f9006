package io.lambdarig.app.plan;

import io.lambdarig.app.cli.Version;
import io.lambdarig.protocol.message.JsonWriter;
import io.lambdarig.protocol.message.Message;
import io.lambdarig.solver.plan.Prediction;
import io.lambdarig.solver.plan.Suggestion;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Sensor;
import java.util.List;

/** A plan for programs. Keys that a result has too mean the same here. */
final class PlanJson {
  private PlanJson() {}

  static String of(Plan plan) {
    return JsonWriter.indented(
        json -> {
          json.integer("schema", Message.SCHEMA)
              .text("rig", plan.rig.id())
              .text("version", Version.current());
          writeAsWritten(plan, json);
          plan.suggestion.ifPresent(
              suggestion -> json.object("suggestion", inner -> write(plan, suggestion, inner)));
        });
  }

  static void writeAsWritten(Plan plan, JsonWriter json) {
    json.texts("assumptions", plan.assumptions).texts("warnings", plan.warnings);
    plan.asWritten.ifPresent(prediction -> write(plan, prediction, json));
  }

  private static void write(Plan plan, Suggestion suggestion, JsonWriter json) {
    List<Sensor> sensors = plan.rig.slab().sensors();
    json.number("flux_w_m2", suggestion.wattsPerM2())
        .object(
            "depths_m",
            depths -> {
              for (int k = 0; k < sensors.size(); k++) {
                if (!sensors.get(k).isOnHeater()) {
                  depths.number(sensors.get(k).name(), suggestion.depthsMetres().get(k));
                }
              }
            });
    write(plan, suggestion.prediction(), json);
  }

  private static void write(Plan plan, Prediction prediction, JsonWriter json) {
    Estimate estimate = prediction.estimate();
    json.word("verdict", estimate.verdict())
        .text("message", PlanText.outlook(estimate))
        .number("duration_s", prediction.seconds())
        .number("peak_temperature_c", prediction.peakCelsius())
        .number("peak_flux_w_m2", prediction.peakWattsPerM2())
        .number(
            "worst_relative_sigma",
            plan.worstShare(prediction, Conductivity.Point::sigmaWattsPerMK))
        .number(
            "worst_relative_u95", plan.worstShare(prediction, Conductivity.Point::u95WattsPerMK));
    if (plan.rig.targetPrecision().isPresent()) {
      json.flag("reaches_target", prediction.reachesGoal());
    }
    estimate.conductivity().ifPresent(found -> write(found, json));
    json.object(
        "also",
        also ->
            estimate
                .also()
                .forEach(
                    one ->
                        also.object(
                            one.key(),
                            entry ->
                                entry.number("value", one.value()).number("sigma", one.sigma()))));
  }

  private static void write(Conductivity found, JsonWriter json) {
    json.number("t_min_c", found.range().minCelsius())
        .number("t_max_c", found.range().maxCelsius())
        .objects(
            "curve",
            found.points(),
            (point, row) ->
                row.number("t_c", point.celsius())
                    .number("lambda_w_mk", point.wattsPerMK())
                    .number("sigma_w_mk", point.sigmaWattsPerMK())
                    .number("u95_w_mk", point.u95WattsPerMK()));
  }
}
