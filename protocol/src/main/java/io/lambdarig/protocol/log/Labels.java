package io.lambdarig.protocol.log;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes apart a line in which each value has its name before it, as in {@code T1: 21.5 °C}. */
final class Labels {
  /**
   * A value and its name.
   *
   * @param label empty for a bare number
   */
  record Pair(String label, String value) {}

  private static final Pattern LABEL =
      Pattern.compile("(\\p{L}[^:=,;|\\t\"'{}]{0,59}+)[\"']?\\h*+(?:=|:(?!(?<=\\d:)\\d\\d:))\\h*+");
  private static final Pattern QUOTED = Pattern.compile("\"([^\"]*+)\"|'([^']*+)'");
  private static final Pattern STAMP =
      Pattern.compile(
          "(?:\\d{1,4}[-/.]\\d\\d?[-/.]\\d{1,4}[T ])?\\d{1,4}:\\d\\d(?::\\d\\d)?(?:\\.\\d+)?(?:"
              + " ?[AP]M(?![\\w:=]))?(?:Z|[+-]\\d\\d:?\\d\\d)?|\\d{1,4}([-/.])\\d\\d?\\1\\d{1,4}");
  private static final Pattern NUMBER =
      Pattern.compile(
          "[+−-]?(?:\\d++(?:\\.\\d++|,\\d++(?![.,]\\d))?+|\\.\\d++)(?:[eE][+-]?\\d++)?+");

  /** A word after a number, unless it is the next label. */
  private static final Pattern TAIL =
      Pattern.compile(
          "(\\h*+)((?:(?i:deg(?:rees?)?\\.?|[°*]) (?=[CFK]))?[^\\s\\d,;|:=\"'}+-][^\\s,;|:=\"'}]*+)"
              + "(?![\"']?\\h*+[:=])");

  /** The time at the end of a line of InfluxDB's protocol, from seconds to nanoseconds. */
  private static final Pattern EPOCH = Pattern.compile("\\d{10}(?:\\d{3}){0,3}");

  private static final Pattern WORD = Pattern.compile("[^\\s,;|}]*+");
  private static final Pattern GAP = Pattern.compile("\\h*+(?:[,;|}]|$)|\\h\\h|\\t");

  private final String text;
  private final List<Pair> pairs = new ArrayList<>();
  private int at;

  private Labels(String text) {
    this.text = text;
  }

  /** Empty unless most of the line's plain numbers have a label. */
  static List<Pair> in(String text) {
    if (text.indexOf(':') < 0 && text.indexOf('=') < 0) {
      return List.of();
    }
    Labels line = new Labels(text);
    while (line.at < text.length()) {
      line.readNext();
    }
    long labelled =
        line.pairs.stream()
            .filter(pair -> !pair.label().isEmpty())
            .filter(pair -> NUMBER.matcher(pair.value()).lookingAt() || Cells.isMark(pair.value()))
            .count();
    long bare =
        line.pairs.stream()
            .filter(pair -> pair.label().isEmpty() && !pair.value().matches(".*\\D[CFK]"))
            .filter(pair -> !EPOCH.matcher(pair.value()).matches())
            .count();
    return labelled > bare ? line.pairs : List.of();
  }

  private void readNext() {
    char first = text.charAt(at);
    Matcher label = here(LABEL);
    if (label.lookingAt()) {
      at = label.end();
      readValue(Cells.trim(label.group(1)));
    } else if (here(NUMBER).lookingAt()) {
      readValue("");
    } else {
      do {
        at++;
      } while (Character.isLetter(first)
          && at < text.length()
          && Character.isLetterOrDigit(text.charAt(at)));
    }
  }

  private void readValue(String label) {
    Matcher quoted = here(QUOTED);
    Matcher stamp = here(STAMP);
    Matcher number = here(NUMBER);
    Matcher word = here(WORD);
    if (quoted.lookingAt()) {
      add(label, text.substring(at + 1, quoted.end() - 1), quoted.end());
    } else if (stamp.lookingAt()) {
      add(label, stamp.group(), stamp.end());
    } else if (number.lookingAt()) {
      at = number.end();
      readUnit(label, number.group());
    } else if (!text.startsWith("{", at) && word.lookingAt()) {
      // In "Slab: T1=20", the first label is only a title.
      if (!word.group().matches(".*[:=].*") && !text.startsWith(" =", word.end())) {
        add(label, word.group(), word.end());
      }
    }
  }

  /** A unit of no use here, such as %, moves to the label, so that the value stays a number. */
  private void readUnit(String label, String number) {
    Matcher tail = here(TAIL);
    if (!tail.lookingAt()) {
      add(label, number, at);
    } else if (Unit.parse(tail.group(2)).isPresent()) {
      add(label, number + " " + tail.group(2).replaceAll("[()\\[\\]]", ""), tail.end());
    } else if (tail.group(1).isEmpty() && tail.group(2).matches(".*\\d.*")) {
      add(label, number + tail.group(2), tail.end()); // An address, or a garbled number.
    } else if (tail.group(1).isEmpty()
        || Heading.isForeignUnit(tail.group(2))
        || GAP.matcher(text).region(tail.end(), text.length()).lookingAt()) {
      add(label.isEmpty() ? "" : label + " (" + tail.group(2) + ")", number, tail.end());
    } else {
      add(label, number, at);
    }
  }

  private void add(String label, String value, int end) {
    pairs.add(new Pair(label, value));
    at = end;
  }

  private Matcher here(Pattern pattern) {
    return pattern.matcher(text).useTransparentBounds(true).region(at, text.length());
  }
}
