package io.lambdarig.device.serial;

import io.lambdarig.device.serial.internal.Framing;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the values in a board's line that have a label, such as "T1: 21.5" or "Temp C = 21.5". */
final class LineLabels {
  /**
   * A value and what the board calls it.
   *
   * @param longLabel the label with a unit before it that may as well be its first word, as in the
   *     "C T2" of "T1: 21.5 *C T2: 22". A rig file may give either
   * @param text the value as printed, with its unit
   */
  record Value(String label, String longLabel, String text, boolean fahrenheit) {
    boolean answersTo(String name) {
      return key(label).equals(key(name)) || key(longLabel).equals(key(name));
    }

    OptionalDouble number() {
      return LineFields.number(text.replaceFirst(LineFields.FAHRENHEIT + "$", ""));
    }

    /** Whether it is an amplifier's own temperature, which example sketches print too. */
    boolean ofColdJunction() {
      return COLD_JUNCTION.matcher(label).find();
    }
  }

  private record Pair(String label, String longLabel, String text) {}

  private static final String NO_NUMBER = "(?i:-?nan|-?inf|ovf)";

  private static final String FIGURE = "(?:" + Framing.NUMBER + "|" + NO_NUMBER + ")";

  /** Before a colon or an equals sign, C or F is the next value's label. */
  private static final String UNIT =
      "(?: *(?:" + LineFields.CELSIUS + "|" + LineFields.FAHRENHEIT + "|mV)\\b(?! *[:=]))?";

  /** A unit that is no plain C or F, and what parts it from the next label in the same field. */
  private static final Pattern LOOSE_UNIT =
      Pattern.compile(
          "(?>" + FIGURE + ") *+(?!(?:(?:deg ?)?[CF]|mV)\\b)\\W?(\\p{Alpha}[^,;|\\t]*)");

  private static final String SCALE_AND_WORD = "(?i:celsius|fahrenheit) [A-Za-z]";

  /** The first label names its scale, as in "Celsius temp: 21.5 Fahrenheit temp: 70.7". */
  private static final Pattern SCALE_IN_LABEL =
      Pattern.compile("[^:=\\d]*" + SCALE_AND_WORD + "[^:=]*[:=]");

  /** A word is a value only at the end of its field, since "Probe: C = 21.5" has one label. */
  private static final String VALUE =
      "(" + FIGURE + UNIT + "(?![\\w.]| *[:=])|[A-Za-z]+(?= *([,;|\\t]|$)))";

  /** A number of several digits that stands alone is a time or a count, and no part of a label. */
  private static final String IN_LABEL = "(?:(?! [-+]?\\d[\\d.]+(?![\\d.]| *[:=]))[^,;|\\t])";

  /** A letter, or the digit of "1: 21.5". */
  private static final String LABEL_START = "(?:[A-Za-z]|(?<![\\w.:-])\\d(?=: ))";

  private static final Pattern PUNCTUATED =
      Pattern.compile("(" + LABEL_START + IN_LABEL + "{0,80}?) *[:=] *" + VALUE);

  private static final String WORDS = "[A-Za-z]\\w*(?: [A-Za-z]\\w*){0,5}(?: #?\\d)?";

  /** "T1 21.5" or "front,21.5". */
  private static final Pattern BARE =
      Pattern.compile("(?!" + NO_NUMBER + ")(" + WORDS + ")[ ,;|\\t]+" + VALUE);

  /** "Sensor 2" or "id=2", which tells apart the probes of a sketch that gives all one label. */
  private static final Pattern HEADING =
      Pattern.compile("(?i)\\b(device|sensor|probe|channel|ch|id|index)[ :=#]{0,3}(\\d)(?![\\w.])");

  private static final Pattern CLOCK_TIME = Pattern.compile("T?\\d\\d?:\\d\\d:\\d\\d[.\\d]*");
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("([:=] *-?\\d+),(\\d+)(?=[ ;|\\t]|C?$)");
  private static final Pattern FAHRENHEIT_VALUE =
      Pattern.compile(FIGURE + " *" + LineFields.FAHRENHEIT);
  private static final Pattern FAHRENHEIT_LABEL =
      Pattern.compile("(?i:fahrenheit|(deg|temp|temperature)[ _]?f$)|[ _a-z0-9]F$|_f$");
  private static final Pattern COLD_JUNCTION = Pattern.compile("(?i)internal|junction|\\bcj");

  private LineLabels() {}

  /** The labelled values of a line. The line before it may be its heading. */
  static List<Value> in(String line, String lineBefore) {
    String text = tidy(line);
    Matcher values = PUNCTUATED.matcher(text);
    List<Pair> pairs = new ArrayList<>();
    for (int valueBefore = -1; values.find(); valueBefore = values.start(2)) {
      Matcher unit =
          LOOSE_UNIT.matcher(valueBefore < 0 ? "" : text.substring(valueBefore, values.start()));
      String label = values.group(1);
      pairs.add(new Pair(label, unit.matches() ? unit.group(1) + label : label, values.group(2)));
    }
    Matcher bare = BARE.matcher(text);
    if (pairs.isEmpty()
        && bare.matches()
        && !isHeading(text)
        && text.matches(".*(\\d|" + NO_NUMBER + ").*")) {
      pairs.add(new Pair(bare.group(1), bare.group(1), bare.group(2)));
    }
    String heading = isHeading(tidy(lineBefore)) ? heading(tidy(lineBefore)) : "";
    // Among A, B and others, F is one more probe.
    boolean lettered = pairs.stream().anyMatch(pair -> pair.label.matches("[A-BDEG-Z]"));
    List<Value> found = new ArrayList<>();
    for (Pair pair : pairs) {
      String whole = pair.label + ":" + pair.text;
      if (pair.text.matches("\\d")
          && isHeading(whole)
          && (pairs.size() > 1 || pair.label.contains(" "))) {
        heading = heading(whole);
        continue;
      }
      boolean fahrenheit =
          FAHRENHEIT_VALUE.matcher(pair.text).matches()
              || FAHRENHEIT_LABEL.matcher(pair.label).find()
              || (pair.label.equals("F") && !lettered);
      String label = heading + pair.label;
      String longLabel = heading + pair.longLabel;
      boolean taken = found.stream().anyMatch(other -> !other.fahrenheit && other.answersTo(label));
      found.add(new Value(taken ? longLabel : label, longLabel, pair.text, fahrenheit));
    }
    return found;
  }

  /** Whether this rest of a line begins with a scale's name that opens a label, and is no unit. */
  static boolean opensWithScale(String rest, String line) {
    return rest.matches(SCALE_AND_WORD + ".*[:=].*") && SCALE_IN_LABEL.matcher(line).lookingAt();
  }

  private static String tidy(String line) {
    String text = CLOCK_TIME.matcher(LineFields.clean(line)).replaceAll(" 00 ");
    text = DECIMAL_COMMA.matcher(text).replaceAll("$1.$2").strip();
    return SCALE_IN_LABEL.matcher(text).lookingAt()
        ? text.replaceAll("(?<=\\d) +(?=" + SCALE_AND_WORD + ".*[:=])", ", ")
        : text;
  }

  /** Whether a line ends by numbering a probe, and has no value. */
  private static boolean isHeading(String text) {
    Matcher heading = HEADING.matcher(text);
    return heading.find() && text.substring(heading.end()).matches("[ :]*");
  }

  private static String heading(String text) {
    Matcher heading = HEADING.matcher(text);
    return heading.find() ? heading.group(1) + " " + heading.group(2) + " " : "";
  }

  /** Labels are the same whatever their case, spaces and punctuation. */
  static String key(String label) {
    return label.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9+-]", "");
  }
}
