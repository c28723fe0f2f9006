package io.lambdarig.app.web;

import io.lambdarig.app.report.Envelope;
import io.lambdarig.app.report.Envelope.Span;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;

/** Keeps one page's copy of an {@link Envelope} up to date, by sending only what has changed. */
final class Rows {
  private final String name;
  private final Envelope envelope;
  private int thinnings = -1;
  private int lastIndex;
  private double lastSeconds = Double.NEGATIVE_INFINITY;

  Rows(String name, Envelope envelope) {
    this.name = name;
    this.envelope = envelope;
  }

  /** Rows that replace those of the page from the time of the first on. */
  Optional<Frame> news() {
    if (thinnings != envelope.thinnings()) {
      thinnings = envelope.thinnings();
      lastIndex = 0;
    }
    List<Span> spans = envelope.spansFrom(lastIndex);
    if (spans.isEmpty() || spans.get(spans.size() - 1).lastSeconds() == lastSeconds) {
      return Optional.empty();
    }
    lastIndex += spans.size() - 1;
    lastSeconds = spans.get(spans.size() - 1).lastSeconds();
    return Optional.of(new Frame(name, () -> "{\"rows\":" + json(spans) + "}"));
  }

  /** A list of rows, each the time and then the columns, with null for a missing value. */
  static String json(List<Span> spans) {
    StringJoiner rows = new StringJoiner(",", "[", "]");
    for (Span span : spans) {
      rows.add(row(span.firstSeconds(), span.columns(), span::earlier));
      if (span.lastSeconds() > span.firstSeconds()) {
        rows.add(row(span.lastSeconds(), span.columns(), span::later));
      }
    }
    return rows.toString();
  }

  private static String row(double seconds, int columns, IntToDoubleFunction values) {
    StringBuilder row = new StringBuilder("[").append(seconds);
    for (int column = 0; column < columns; column++) {
      float value = (float) values.applyAsDouble(column); // Seven digits are enough for a plot.
      row.append(',').append(Float.isFinite(value) ? Float.toString(value) : "null");
    }
    return row.append(']').toString();
  }
}
