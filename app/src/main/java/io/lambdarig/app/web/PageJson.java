package io.lambdarig.app.web;

import io.lambdarig.app.cli.internal.PlainLabels;
import io.lambdarig.protocol.message.Findings;
import io.lambdarig.protocol.message.Info;
import io.lambdarig.protocol.message.JsonWriter;
import io.lambdarig.solver.internal.derived.ResultKey;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What the page gets beside the keys of a published message. */
final class PageJson {
  private PageJson() {}

  /** One object with the keys of both. Neither may be empty. */
  static String extended(String object, Consumer<JsonWriter> more) {
    return object.substring(0, object.length() - 1) + "," + JsonWriter.compact(more).substring(1);
  }

  /** An estimate or a result, with words for its rig keys and its derived properties. */
  static String labelled(String message, Findings findings) {
    Stream<String> keys =
        Stream.concat(
            findings.also().stream().map(Findings.Measured::key),
            findings.budget().stream().map(Findings.BudgetLine::source));
    List<Findings.Derived> properties =
        findings.derived().stream()
            .filter(one -> ResultKey.propertyWith(one.key()).isPresent())
            .toList();
    return extended(
        message,
        json ->
            json.objects(
                    "labels",
                    keys.distinct().toList(),
                    (key, row) ->
                        row.text("key", key)
                            .text("words", PlainLabels.withoutUnit(key))
                            .text("unit", PlainLabels.unit(key)))
                .objects("derived", properties, PageJson::writeShown));
  }

  private static void writeShown(Findings.Derived found, JsonWriter row) {
    ResultKey.Property shown = ResultKey.propertyWith(found.key()).orElseThrow();
    row.text("words", shown.label())
        .text("unit", shown.shownUnit())
        .number("value", shown.factor() * found.value())
        .number("u95", shown.factor() * found.u95());
  }

  /** What a run's plots need of the rig as it was for that run. */
  static void writeRunFacts(Info info, JsonWriter json) {
    json.number("duration_s", info.durationSeconds())
        .objects("sensors", info.sensors(), (sensor, row) -> row.text("name", sensor.name()));
  }
}
