package io.lambdarig.app.web;

import io.lambdarig.app.report.Envelope;
import io.lambdarig.app.report.Traces;
import io.lambdarig.protocol.message.Curve;
import io.lambdarig.protocol.message.Findings;
import io.lambdarig.protocol.message.Info;
import io.lambdarig.protocol.message.JsonWriter;
import io.lambdarig.protocol.message.LiveEstimate;
import io.lambdarig.protocol.message.Sample;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** One run's plots against time, from its first sample. {@link LiveView}'s lock guards it. */
final class RunHistory {
  /** If the estimate falls further behind than this, its residuals are left out. */
  private static final int MOST_AWAITING = 4096;

  private static final int TERMS = 3;

  private final Optional<String> id;
  private final Info info;
  private final List<String> names;
  private final Traces traces = new Traces();

  /** The largest U95/λ; then b1, b2 and b3; then their sigmas. */
  private final Envelope coefficients = new Envelope();

  private final Deque<Sample> awaitingEstimate = new ArrayDeque<>();

  /** How much of a history one page has. */
  static final class Seen {
    private final RunHistory of;
    private final List<Rows> tables;

    private Seen(RunHistory of) {
      this.of = of;
      tables =
          List.of(
              new Rows("readings", of.traces.readings()),
              new Rows("model", of.traces.model()),
              new Rows("coefficients", of.coefficients));
    }
  }

  /** The id is empty before the first run. */
  RunHistory(Optional<String> id, Info info) {
    this.id = id;
    this.info = info;
    names = info.sensors().stream().map(Info.Sensor::name).toList();
  }

  boolean isOf(String run) {
    return id.equals(Optional.of(run));
  }

  void add(Sample sample) {
    traces.addReadings(
        sample.stamp().seconds(), celsius(sample), sample.fluxWattsPerM2().orElse(Double.NaN));
    if (awaitingEstimate.size() == MOST_AWAITING) {
      awaitingEstimate.remove();
    }
    awaitingEstimate.add(sample);
  }

  void add(LiveEstimate estimate) {
    long sequence = estimate.stamp().sequence();
    double[] read = Traces.missing(names.size());
    while (!awaitingEstimate.isEmpty()
        && awaitingEstimate.element().stamp().sequence() <= sequence) {
      Sample sample = awaitingEstimate.remove();
      read = sample.stamp().sequence() == sequence ? celsius(sample) : read;
    }
    double[] modelled = Traces.missing(names.size());
    for (Findings.SensorFit fit : estimate.findings().sensors()) {
      modelled[names.indexOf(fit.name())] = fit.modelCelsius();
    }
    double seconds = estimate.stamp().seconds();
    traces.addModel(seconds, modelled, read);
    estimate.findings().curve().ifPresent(curve -> coefficients.add(seconds, row(curve)));
  }

  /** Tells a page to clear its plots for this run. */
  Seen begin(List<Frame> news) {
    news.add(
        new Frame(
            "begin",
            () -> JsonWriter.compact(json -> PageJson.writeRunFacts(info, json.text("run", id)))));
    return new Seen(this);
  }

  boolean owns(Seen seen) {
    return seen.of.equals(this);
  }

  void news(Seen seen, List<Frame> news) {
    seen.tables.forEach(table -> table.news().ifPresent(news::add));
  }

  private static double[] row(Curve curve) {
    double[] row = Traces.missing(1 + 2 * TERMS);
    row[0] =
        curve.points().stream()
            .mapToDouble(point -> point.u95WattsPerMK() / Math.abs(point.wattsPerMK()))
            .max()
            .orElse(Double.NaN);
    for (int k = 0; curve.knotsCelsius().isEmpty() && k < TERMS; k++) {
      row[1 + k] = curve.coefficients().get(k);
      row[1 + TERMS + k] = curve.sigma(k);
    }
    return row;
  }

  private static double[] celsius(Sample sample) {
    return sample.channels().stream()
        .mapToDouble(one -> one.celsius().orElse(Double.NaN))
        .toArray();
  }
}
