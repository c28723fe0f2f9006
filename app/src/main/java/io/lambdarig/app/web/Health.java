package io.lambdarig.app.web;

import io.lambdarig.protocol.message.Info;
import io.lambdarig.protocol.message.JsonWriter;
import io.lambdarig.protocol.message.Sample;
import io.lambdarig.protocol.mqtt.LinkHealth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * How the instruments have done in this run.
 *
 * @param arrivedNanos when the last sample came, by {@link System#nanoTime}
 */
record Health(long samples, Optional<Sample> last, long arrivedNanos, List<Probe> probes) {
  /**
   * One sensor.
   *
   * @param celsius its newest reading, which a failed read takes away
   * @param faults failed reads so far
   */
  record Probe(String name, boolean ok, OptionalDouble celsius, long faults) {
    Probe after(Sample.Channel channel) {
      boolean nothingNew = channel.ok() && channel.celsius().isEmpty();
      return new Probe(
          name,
          channel.ok(),
          nothingNew ? celsius : channel.celsius(),
          channel.ok() ? faults : faults + 1);
    }
  }

  static Health atStart(Info info) {
    return new Health(
        0,
        Optional.empty(),
        0,
        info.sensors().stream()
            .map(one -> new Probe(one.name(), true, OptionalDouble.empty(), 0))
            .toList());
  }

  Health after(Sample sample) {
    List<Probe> next = new ArrayList<>(probes.size());
    for (Probe probe : probes) {
      next.add(probe.after(sample.channels().get(next.size())));
    }
    return new Health(samples + 1, Optional.of(sample), System.nanoTime(), next);
  }

  String toJson(LinkHealth broker, Consumer<JsonWriter> more) {
    return JsonWriter.compact(
        json -> {
          more.accept(json.integer("samples", samples));
          last.ifPresent(
              sample ->
                  json.number("t_s", sample.stamp().seconds())
                      .number(
                          "sample_age_s", Math.rint((System.nanoTime() - arrivedNanos) / 1e6) / 1e3)
                      .number("flux_w_m2", sample.fluxWattsPerM2())
                      .number("power_w", sample.powerWatts()));
          json.objects(
                  "sensors",
                  probes,
                  (probe, row) ->
                      row.text("name", probe.name)
                          .flag("ok", probe.ok)
                          .number("reading_c", probe.celsius)
                          .integer("faults", probe.faults))
              .object(
                  "broker",
                  link ->
                      link.text("address", broker.broker().toString())
                          .word("status", broker.status())
                          .text("problem", broker.problem())
                          .integer("sent", broker.sent())
                          .integer("waiting", broker.waiting())
                          .integer("dropped", broker.dropped()));
        });
  }
}
