package io.lambdarig.device.serial;

import io.lambdarig.device.serial.internal.Framing;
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

  /** Whether any of these channels would read a value in °F. The line must have their fields. */
  boolean inFahrenheitFor(List<LineChannel> channels) {
    return channels.stream()
        .map(channel -> channel.field() - 1)
        .anyMatch(index -> isLabelledFahrenheit(fields.get(index)) || isBeforeFahrenheit(index));
  }

  /**
   * As {@link #inFahrenheitFor}, after an example in which they read °C. While the same values are
   * in °F, a field that has the number of one of them has it by chance.
   */
  boolean turnsToFahrenheit(BoardLine example, List<LineChannel> channels) {
    return scales().equals(example.scales())
        ? channels.stream().anyMatch(channel -> isBeforeFahrenheit(channel.field() - 1))
        : inFahrenheitFor(channels);
  }

  private List<Boolean> scales() {
    return values.stream().map(LineLabels.Value::fahrenheit).toList();
  }

  private boolean isLabelledFahrenheit(String field) {
    String label = LineLabels.key(LineFields.label(field));
    return values.stream()
        .anyMatch(
            value ->
                value.fahrenheit()
                    && value.number().isPresent()
                    && value.number().equals(LineFields.number(field))
                    && LineLabels.key(value.label()).endsWith(label));
  }

  /**
   * Where spaces part the fields, the unit of "70.7 F" is a field of its own. But in "C 21.5 F
   * 70.7" the F is the next number's name, and after a comma it may be a flag.
   */
  private boolean isBeforeFahrenheit(int index) {
    String rest = String.join(" ", fields.subList(index + 1, fields.size()));
    if (!rest.matches(LineFields.FAHRENHEIT + "( .*)?")
        || text.matches(".*[,;|\\t].*")
        || LineLabels.opensWithScale(rest, text)) {
      return false;
    }
    boolean named = index > 0 && LineFields.number(fields.get(index - 1)).isEmpty();
    return !(named && rest.matches("\\p{Alpha}+ " + Framing.NUMBER + "( .*)?"));
  }
}
