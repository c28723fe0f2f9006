package io.lambdarig.protocol.log;

import java.util.Optional;

/**
 * A column of a log.
 *
 * @param number counted from 1
 * @param name its whole heading; empty if it has none
 * @param label the heading less its unit
 * @param unitText the unit as written, known or not; empty if there is none
 */
public record Column(
    int number, String name, String label, String unitText, Optional<Unit> unit, Role role) {
  /** What a column is for. */
  public enum Role {
    TIME,
    /** The heater's flux or power. */
    FLUX,
    CHANNEL,
    /** How long before the row's time a channel was read. */
    AGE,
    /** Text, counters, alarms and further times. */
    OTHER
  }

  /** Its place in a row, from 0. */
  int index() {
    return number - 1;
  }

  /** Such as {@code column 3 ("T1")}, for messages. */
  public String title() {
    return "column " + number + (name.isEmpty() ? "" : " (" + Cells.quote(name) + ")");
  }

  /** Whether its unit is one such as Ω, % or m°C, which is known to be none of {@link Unit}. */
  public boolean hasForeignUnit() {
    return unit.isEmpty() && Heading.isForeignUnit(unitText);
  }

  /** The thermocouple's letter, if the heading gives it. */
  public Optional<String> thermocouple() {
    return Heading.thermocouple(name + " " + unitText);
  }

  /** Whether the heading calls it a difference of temperatures, which has no zero to shift. */
  public boolean isDifference() {
    return label.matches("(?i)(.*[\\W_])?(rise|delta|diff|difference|excess)([\\W_T].*)?|[Δ∆].*")
        || label.matches("dT([\\W_\\d].*)?");
  }
}
