package io.lambdarig.device.serial;

import io.lambdarig.device.serial.internal.Framing;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a board's line into fields, whichever of the usual ways it is printed in. */
final class LineFields {
  /** What a sketch prints in the place of a degree sign, as in "*C" or "deg C". */
  private static final String DEGREES = "(?i:[*']|deg(?:rees?)?\\.? ?)?";

  static final String CELSIUS = DEGREES + "(?:(?i:celsius)|C)";
  static final String FAHRENHEIT = DEGREES + "(?:(?i:fahrenheit)|F)";

  /** A degree sign in UTF-8 or Latin-1, read a byte to a character. */
  private static final Pattern DEGREE = Pattern.compile("\u00c2?\u00b0");

  private static final Pattern BRACKETS = Pattern.compile("[\\[\\]{}()<>\"]");
  private static final Pattern DECIMAL_COMMAS = Pattern.compile("-?\\d+,\\d+( +-?\\d+,\\d+)+");
  private static final Pattern LABEL_GAP = Pattern.compile(" *([:=]) +");
  private static final Pattern UNIT_GAP = Pattern.compile(" +(C|mV)(?= |$)");
  private static final Pattern VALUE =
      Pattern.compile("(?:[A-Za-z][^:=]*[:=])? *(" + Framing.NUMBER + ") *(?:" + CELSIUS + "|mV)?");

  private LineFields() {}

  /** The line without brackets and degree signs; empty if it has bytes that no board means. */
  static String clean(String line) {
    String text = BRACKETS.matcher(DEGREE.matcher(line).replaceAll("")).replaceAll("");
    return text.chars().allMatch(c -> c == '\t' || (c >= ' ' && c <= '~')) ? text : "";
  }

  /** What stands before the colon or equals sign of a field, if anything. */
  static String label(String field) {
    return field.strip().replaceFirst("[:=]?[^:=]*$", "").strip();
  }

  /** The fields; none if the line has bytes that no board means to print. */
  static List<String> split(String line) {
    String text = clean(line);
    if (text.isEmpty()) {
      return List.of();
    }
    // Beside one of these, a comma is a decimal comma.
    for (String delimiter : List.of(";", "|", "\t")) {
      if (text.replace(",\t", ",").contains(delimiter)) {
        return List.of(text.split(Pattern.quote(delimiter), -1));
      }
    }
    text = text.strip();
    if (text.contains(",") && !DECIMAL_COMMAS.matcher(text).matches()) {
      return List.of(text.split(",", -1));
    }
    text = UNIT_GAP.matcher(LABEL_GAP.matcher(text).replaceAll("$1")).replaceAll("$1");
    return List.of(text.split(" +", -1));
  }

  /** The number in a field such as "21.5", "21,5" or "T1: 21.5 C". */
  static OptionalDouble number(String field) {
    Matcher value = VALUE.matcher(field.strip().replace(',', '.'));
    double number = value.matches() ? Double.parseDouble(value.group(1)) : Double.NaN;
    return Double.isFinite(number) ? OptionalDouble.of(number) : OptionalDouble.empty();
  }
}
