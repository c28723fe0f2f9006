package io.lambdarig.device.serial;

import java.util.List;

/**
 * A line that a board printed, seen both as fields and as labelled values.
 *
 * @param systemNanos the {@link System#nanoTime} of its first byte
 */
record BoardLine(
    String text, List<String> fields, List<LineLabels.Value> values, long systemNanos) {
  static BoardLine of(String text, String textBefore, long systemNanos) {
    return new BoardLine(
        text, LineFields.split(text), LineLabels.in(text, textBefore), systemNanos);
  }

  /** The label that the line begins with, which says whose line it is; empty without one. */
  String subject() {
    return values.isEmpty() ? "" : values.get(0).label();
  }

  /** What stays the same each time that a sketch prints this line. */
  String shape() {
    return values.isEmpty()
        ? text.replaceAll("[-+]?[\\d.]+", "0")
        : values.stream().map(LineLabels.Value::label).toList().toString();
  }

  /** Whether all its values are in °F. */
  boolean inFahrenheit() {
    return !values.isEmpty() && values.stream().allMatch(LineLabels.Value::fahrenheit);
  }
}
