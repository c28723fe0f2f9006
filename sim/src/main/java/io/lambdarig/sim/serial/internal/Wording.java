package io.lambdarig.sim.serial.internal;

import io.lambdarig.sim.internal.Setup;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A rig file's commands and replies, from the instrument's side. */
final class Wording {
  private static final Pattern PLACE =
      Pattern.compile("\\{(value)?(?:\\*([\\d.]+))?(?::(\\d*)(?:\\.(\\d)f|(d))?)?}");

  private Wording() {}

  /** What ends a command in the first table that says. */
  static String terminator(List<Setup> tables) {
    String word =
        tables.stream()
            .filter(table -> table.has("terminator"))
            .map(table -> table.text("terminator", "").toLowerCase(Locale.ROOT))
            .findFirst()
            .orElse("lf");
    return word.replace("none", "").replace("cr", "\r").replace("lf", "\n");
  }

  /** The length of the first whole command, or 0. With no terminator only silence ends one. */
  static int commandLength(CharSequence bytes, String terminator) {
    int at = terminator.isEmpty() ? -1 : bytes.toString().indexOf(terminator);
    return at < 0 ? 0 : at + terminator.length();
  }

  /** The number in a command of this form; 0 if the form has none. Empty for another command. */
  static OptionalDouble parse(String form, String command) {
    Matcher place = PLACE.matcher(form);
    if (!place.find()) {
      return form.strip().equals(command) ? OptionalDouble.of(0) : OptionalDouble.empty();
    }
    Matcher given =
        Pattern.compile(
                Pattern.quote(form.substring(0, place.start()).stripLeading())
                    + " *(\\d+\\.?\\d*)"
                    + Pattern.quote(form.substring(place.end()).stripTrailing()))
            .matcher(command);
    return given.matches()
        ? OptionalDouble.of(Double.parseDouble(given.group(1)) / factor(place))
        : OptionalDouble.empty();
  }

  /** One reply that has each of these forms, with each value where its form has {value}. */
  static String print(List<String> forms, List<Double> values) {
    Map<Integer, String> numbers = new HashMap<>();
    for (int form = 0; form < forms.size(); form++) {
      Matcher place = PLACE.matcher(forms.get(form));
      for (int index = 0; place.find(); index++) {
        if (place.group(1) != null) {
          numbers.put(index, number(place, values.get(form)));
        }
      }
    }
    StringBuilder reply = new StringBuilder();
    Matcher place = PLACE.matcher(forms.get(0));
    for (int index = 0; place.find(); index++) {
      place.appendReplacement(
          reply, numbers.getOrDefault(index, "0".repeat(Math.max(1, width(place)))));
    }
    return place.appendTail(reply).toString();
  }

  private static String number(Matcher place, double value) {
    if (Math.abs(value) > 1e30) {
      return "+9.9E+37";
    }
    int width = width(place);
    String decimals =
        place.group(4) != null ? place.group(4) : place.group(5) != null || width > 0 ? "0" : "4";
    String format = "%" + (width > 0 ? "0" + width : "") + "." + decimals + "f";
    return String.format(Locale.ROOT, format, value * factor(place));
  }

  private static int width(Matcher place) {
    return Integer.parseInt("0" + Objects.requireNonNullElse(place.group(3), ""));
  }

  private static double factor(Matcher place) {
    return place.group(2) == null ? 1 : Double.parseDouble(place.group(2));
  }
}
