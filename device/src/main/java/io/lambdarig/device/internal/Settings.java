package io.lambdarig.device.internal;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;

/**
 * One table of the rig file, as a driver reads its own keys from it. A getter refuses a bad value
 * with the file, the line and the remedy, and one without a default requires its key.
 */
public interface Settings {
  /** Its dotted path, such as "sensor.T2". */
  String name();

  boolean has(String key);

  String text(String key, String otherwise);

  /** The lines of a text or of a list of texts; none if the key is absent. */
  List<String> lines(String key);

  /** A list of numbers; empty if the key is absent. */
  List<Double> numbers(String key);

  double number(String key, double least, double most);

  default double number(String key, double least, double most, double otherwise) {
    return has(key) ? number(key, least, most) : otherwise;
  }

  int integer(String key, int least, int most);

  default int integer(String key, int least, int most, int otherwise) {
    return has(key) ? integer(key, least, most) : otherwise;
  }

  /** One of the choices, given in any case and returned as the choices spell it. */
  String choice(String key, Collection<String> choices, String otherwise);

  /** A refusal in which {@code problem} follows the key's name, and ends with the remedy. */
  RuntimeException error(String key, String problem);

  /** A refusal that shows the key's value and says to give what is {@code wanted}. */
  RuntimeException wrong(String key, String wanted);

  /** Refuses a sensor's key unit, which describes a logger's file, unless it says °C. */
  default void requireCelsius(String problem) {
    if (!text("unit", "C").matches("(?i)(°|deg ?)?C|celsius")) {
      throw error("unit", problem);
    }
  }

  /** The table that gives a key which several share, or the first if none does. */
  static Settings giving(List<Settings> sharing, String key, Function<Settings, Object> value) {
    List<Settings> giving = sharing.stream().filter(table -> table.has(key)).toList();
    for (Settings table : giving) {
      if (!value.apply(table).equals(value.apply(giving.get(0)))) {
        throw table.error(
            key, "differs from " + giving.get(0).name() + "'s on the same port. Give it once.");
      }
    }
    return giving.isEmpty() ? sharing.get(0) : giving.get(0);
  }
}
