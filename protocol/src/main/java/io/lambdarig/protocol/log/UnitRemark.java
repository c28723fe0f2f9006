package io.lambdarig.protocol.log;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a line outside the table says about a unit. */
record UnitRemark(long line, String text, Unit unit, Weight weight, Subject subject) {
  /** How far a remark speaks of the readings. */
  enum Weight {
    /** "Alarm: 185 °F" is about one number, yet hints at the instrument's setting. */
    HINT,
    /** "Temperatures in °F". */
    PHRASE,
    /** "Unit: F". */
    DECLARATION
  }

  private static final int LONGEST = 2000;
  private static final int MOST_KEYWORDS = 16;
  private static final int MOST_WORDS = 32;
  private static final Pattern SPELT_DEGREES =
      Pattern.compile(
          "(?i)(?<!\\p{L})(?:deg(?:rees?)?|grad)[ _.]*(?=(?:[CFK]|cel\\w+|fahr\\w+)\\b)");

  /** The degree in W/(m·K) or J/kg °C. */
  private static final Pattern PER_DEGREE =
      Pattern.compile("(?:W|J|(?i:btu)) ?/[^\\t,;]{0,12}?(?:° ?[CF]|K)");

  private static final Pattern THERMOCOUPLE_TYPE =
      Pattern.compile(
          "(?<!\\p{L})(?:(?i:type?|thermocouple|tc)s?[ \\t_:=(\\[-]+[BEJKNRST](?!\\p{L})"
              + "|[BEJKNRST][ _-](?i:type|thermocouple))");

  private static final Pattern UNIT_WORD =
      Pattern.compile(
          "(?iu)(?:unit[éàe]?s?|einheit(?:en)?|unidad(?:es)?|eenheid|uom|scale)(?!\\p{L})|单位|単位");
  private static final Pattern KEYWORD =
      Pattern.compile(
          UNIT_WORD.pattern()
              + "|(?:temp(?:s|eratures?)?|readings|values)(?= ?[:=]| +(?-i:[CFK])(?![\\p{L}\\d-]))"
              + "|(?<time>time ?base|\\btimes?(?= ?[:=]))");
  private static final Pattern WORD = Pattern.compile("[^\\s:=,;\"()\\[\\]]+");
  private static final Pattern TEMPERATURE =
      Pattern.compile(
          "° ?([CFK](?!\\p{L}))|(?i:(fahrenheit|celsius|centigrade))"
              + "|(?<=\\bin |[(\\[])((?i:kelvin)s?|[CFK])(?![\\p{L}\\d-])");
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)\\b(?:times?|timestamps?|zeit)(?: \\p{L}+){0,4}?(?: in | ?[(\\[])(\\p{L}+)");

  private static final Pattern CLOCK_FORMAT =
      Pattern.compile("(?i)\\b(?:h|hh|hrs?|hours?|m|mm|min)(?::(?:m|mm|min|s|ss|sec)\\b)+");
  private static final Pattern ABOUT_TEMPERATURE =
      Pattern.compile("(?i)temp|\\bT\\b|values|readings|data");
  private static final Pattern ABOUT_TIME = Pattern.compile("(?i)time|zeit");
  private static final Pattern SAMPLE_TIME = Pattern.compile("(?i)sampl\\w+(?= time)");
  private static final Pattern NUMBER_BEFORE =
      Pattern.compile("(?<![\\p{L}\\d])\\d[\\d.,]*\\s*°?$");
  private static final Pattern NUMBER_AFTER = Pattern.compile("[)\\]]?[\\s:=,;]*[+-]?\\d");

  /** A unit that stands alone, as in a row of units. */
  UnitRemark(long line, Unit unit, Weight weight) {
    this(line, "", unit, weight, Subject.NONE);
  }

  static List<UnitRemark> in(Row row) {
    return in(row, List.of());
  }

  /** With the cells of the next line, where a small table of settings has its numbers. */
  static List<UnitRemark> in(Row row, List<String> below) {
    String whole = row.text().isEmpty() ? String.join("\t", row.cells()) : row.text();
    String text = whole.substring(0, Math.min(whole.length(), LONGEST)).replace('º', '°');
    text = Normalizer.normalize(text, Normalizer.Form.NFKC);
    text = PER_DEGREE.matcher(SPELT_DEGREES.matcher(text).replaceAll("°")).replaceAll(" ");
    text = THERMOCOUPLE_TYPE.matcher(text).replaceAll("thermocouple");
    List<UnitRemark> remarks = new ArrayList<>();
    Matcher keyword = KEYWORD.matcher(text);
    for (int count = 0; count < MOST_KEYWORDS && keyword.find(); count++) {
      remarks.addAll(declared(row.line(), text, keyword));
    }
    for (Matcher found = TEMPERATURE.matcher(text); found.find(); ) {
      boolean plain = found.group(3) == null || found.group(3).length() > 1;
      Unit unit = Unit.parse(found.group()).orElse(null);
      if (unit != null && (plain || ABOUT_TEMPERATURE.matcher(text).find())) {
        Subject subject = Subject.around(text, found.start(), found.end()).without(UNIT_WORD);
        remarks.add(new UnitRemark(row.line(), text, unit, weight(text, found, below), subject));
      }
    }
    for (Matcher found = TIME.matcher(text); found.find(); ) {
      Unit unit = Unit.parse(found.group(1)).orElse(null);
      if (unit != null && unit.kind() == Unit.Kind.TIME && !isClockField(text, found)) {
        Subject subject = Subject.around(text, found.start(1), found.end()).without(UNIT_WORD);
        remarks.add(new UnitRemark(row.line(), text, unit, weight(text, found, below), subject));
      }
    }
    return remarks;
  }

  /** The units that follow a word such as "Units:". Any words between them join the subject. */
  private static List<UnitRemark> declared(long line, String text, Matcher keyword) {
    List<UnitRemark> remarks = new ArrayList<>();
    Subject subject = Subject.before(text, keyword.end());
    if (UNIT_WORD.matcher(keyword.group()).matches()) {
      subject = subject.without(SAMPLE_TIME).without(UNIT_WORD);
      Subject title = new Subject(text.substring(0, keyword.start()).strip());
      // As in the three cells Ambient,Unit,F.
      if (title.words().matches("[\\p{L} ]+") && title.isOther(Unit.Kind.TEMPERATURE)) {
        subject = title;
      }
    }
    Matcher word = WORD.matcher(text).region(keyword.end(), text.length());
    for (int count = 0; count < MOST_WORDS && word.find(); count++) {
      Unit unit = word.group().matches("of|Of|OF") ? null : Unit.parse(word.group()).orElse(null);
      if (unit == null) {
        subject = subject.and(word.group());
        continue;
      }
      boolean plausible =
          unit.kind() == Unit.Kind.TIME
              ? isTimeUnit(text, word, subject)
              : keyword.group("time") == null;
      // Unit F may be the sixth instrument.
      boolean lettered =
          text.substring(keyword.start(), word.end()).matches("(?i:unit) [A-Z]")
              && !subject.has(ABOUT_TEMPERATURE);
      boolean ofANumber = NUMBER_BEFORE.matcher(text.substring(0, word.start())).find();
      if (ofANumber && isMultipleOfATime(text.substring(keyword.start(), word.start()), unit)) {
        remarks.add(new UnitRemark(line, text, unit, Weight.PHRASE, subject.and("multiple")));
      } else if (plausible) {
        remarks.add(
            new UnitRemark(
                line,
                text,
                unit,
                ofANumber || lettered ? Weight.HINT : Weight.DECLARATION,
                subject.and(Subject.after(text, word.end()))));
      }
    }
    return remarks;
  }

  /** "Time unit: 10 ms" is no plain unit, so it can only raise a doubt. */
  private static boolean isMultipleOfATime(String fromKeyword, Unit unit) {
    return unit.kind() == Unit.Kind.TIME && fromKeyword.matches("(?i)units?\\W+[\\d.,]+ ");
  }

  /** Not the D of "Unit D", the Min beside a Max, or the day of a sentence. */
  private static boolean isTimeUnit(String text, Matcher word, Subject subject) {
    return !word.group().matches("[A-Z]")
        && !isClockField(text, word)
        && !text.substring(word.start()).matches("(?is)min\\W+max.*")
        && (subject.has(ABOUT_TIME) || subject.isBare(Unit.Kind.TIME, List.of()));
  }

  private static boolean isClockField(String text, Matcher found) {
    return CLOCK_FORMAT
        .matcher(text)
        .results()
        .anyMatch(format -> format.start() < found.end() && found.end() <= format.end());
  }

  private static Weight weight(String text, Matcher found, List<String> below) {
    String before = text.substring(0, found.start());
    int cell = (int) before.chars().filter(c -> c == '\t').count();
    boolean ofANumber =
        NUMBER_BEFORE.matcher(before).find()
            || NUMBER_AFTER.matcher(text.substring(found.end())).lookingAt()
            || (cell < below.size() && below.get(cell).matches("[+-]?\\d[\\d.,]*"));
    return ofANumber ? Weight.HINT : Weight.PHRASE;
  }

  /** Whether the line has this column's label as a word of its own. */
  boolean names(Heading heading) {
    return heading.label().length() > 1
        && text.toLowerCase(Locale.ROOT).contains(heading.label().toLowerCase(Locale.ROOT))
        && Subject.word(heading).matcher(text).find();
  }

  /** Whether it gives the unit of the readings as such, or of some of these columns. */
  boolean isFirm(List<Heading> columns) {
    return weight != Weight.HINT
        && subject.isBare(unit.kind(), columns.stream().filter(this::names).toList());
  }

  boolean isOfAnotherThing() {
    return subject.isOther(unit.kind());
  }

  /** Such as "line 3 gives °F". */
  String words() {
    return "line " + line + (isFirm(List.of()) ? " gives " : " mentions ") + unit.symbol();
  }
}
