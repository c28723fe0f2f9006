package io.lambdarig.protocol.log;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words that say what a unit is the unit of, such as "Ambient temperature". */
record Subject(String words) {
  static final Subject NONE = new Subject("");

  /** The end of a cell, of a sentence, or of a pair such as "Date: 06.03.2025". */
  private static final Pattern BREAK = Pattern.compile("[\\t,;|]|\\. | - |  |[:=] ?\\S+ ");

  private static final Pattern NO_NOUN = Pattern.compile("(?i)[\\P{L}]*(in[\\P{L}]*)?");

  /** What follows a unit belongs to it if it goes on like "for the oven" or "was not logged". */
  private static final Pattern SEQUEL =
      Pattern.compile(
          "(?i)[)\\]]?[ :=]+((?:for|of|on|at|is|are|was|were|not?|only|used|false|off)\\b"
              + "[^\\t,;|.(]*)");

  private static final Pattern ORIGIN = Pattern.compile("(?i)\\b(?:since|after|from)\\b.*");
  private static final Pattern ONE_OF_SEVERAL =
      Pattern.compile("(?i)(?:channel|sensor|probe|column|thermocouple|temp\\p{L}*) ?#?\\d");
  private static final Pattern WORD_END = Pattern.compile("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu}\\p{Ll})");
  private static final Pattern GENERAL =
      Pattern.compile(
          "(?iu)|all|alle|every|each|both|the|this|these|is|are|was|were|in|en|of|for|and|as|to"
              + "|sind|notes?|comments?|remarks?|below|following|here|file|table|columns?|data"
              + "|values?|werte|messwerte|readings?|results?|measur\\w+|record\\w*|log|logg\\w+"
              + "|given|shown|expressed|reported|stored|used|set|settings?|selected|default"
              + "|display\\w*|output|export\\w*|mode|format|label|engineering|eng|[xy]|true"
              + "|imperial|metric|english|us|si|channels?|sensors?|probes?|thermocouples?"
              + "|t|temps?|temp[eé]rat\\w+|温度|degrees?|times?|zeit|elapsed|(time)?stamps?|base"
              + "|axis|voltages?");
  private static final Pattern OF_THE_HEATER = Pattern.compile("(?i)heat\\w*|power|flux");
  private static final Pattern OTHER_THING =
      Pattern.compile(
          "(?i)(?<!\\p{L})(?:ambient|amb|room|lab|air|outdoor|outside|weather|oven|furnace|bath"
              + "|chamber|dial|thermostat|set ?point|junction|cjc?|reference|ref|supply|battery"
              + "|resolution|accuracy|tolerance|uncertainty|umgebung\\w*|raum\\w*)(?!\\p{L})");
  private static final Pattern OTHER_TIME =
      Pattern.compile(
          "(?i)(?<!\\p{L})(?:interval|rate|period|delay|duration|step|total|start|end|every"
              + "|heating|cooling|soak|hold|dwell|wait|warm|settling|response|integration)");

  /** The subject of the unit that stands at {@code start} to {@code end} of a line. */
  static Subject around(String line, int start, int end) {
    return before(line, start).and(after(line, end));
  }

  /** Back to the start of the clause, or of the one before if this one is as bare as "in". */
  static Subject before(String line, int end) {
    int start = 0;
    for (Matcher found = BREAK.matcher(line).region(0, end); found.find(); ) {
      start = NO_NOUN.matcher(line.substring(found.end(), end)).matches() ? start : found.end();
    }
    return new Subject(line.substring(start, end));
  }

  static String after(String line, int start) {
    Matcher sequel = SEQUEL.matcher(line).region(start, line.length());
    return sequel.lookingAt() ? sequel.group(1) : "";
  }

  Subject and(String more) {
    return new Subject(words + " " + more);
  }

  Subject without(Pattern pattern) {
    return new Subject(pattern.matcher(words).replaceAll(" "));
  }

  boolean has(Pattern pattern) {
    return pattern.matcher(words).find();
  }

  /** Whether it says no more than "all readings", or than the names of these columns. */
  boolean isBare(Unit.Kind kind, List<Heading> columns) {
    Subject rest = kind == Unit.Kind.TIME ? without(ORIGIN) : this;
    for (Heading column : columns) {
      rest = rest.without(word(column));
    }
    boolean heater = kind == Unit.Kind.POWER || kind == Unit.Kind.FLUX;
    return !rest.has(ONE_OF_SEVERAL)
        && Arrays.stream(WORD_END.split(rest.words, -1))
            .allMatch(
                word ->
                    GENERAL.matcher(word).matches()
                        || Unit.parse(word).isPresent()
                        || (heater && OF_THE_HEATER.matcher(word).matches()));
  }

  /** Whether it plainly is something else than the specimen's readings or their time. */
  boolean isOther(Unit.Kind kind) {
    return kind == Unit.Kind.TIME ? without(ORIGIN).has(OTHER_TIME) : has(OTHER_THING);
  }

  /** The column's label as a word of its own. */
  static Pattern word(Heading column) {
    return Pattern.compile(
        "(?iu)(?<![\\p{L}\\d.])" + Pattern.quote(column.label()) + "(?![\\p{L}\\d]|\\.\\d)");
  }
}
