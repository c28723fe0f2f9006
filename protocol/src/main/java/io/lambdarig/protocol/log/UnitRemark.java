package io.lambdarig.protocol.log;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a line outside the table says about a unit. */
record UnitRemark(long line, String text, Unit unit, Weight weight) {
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
  private static final Pattern SPELT_DEGREES =
      Pattern.compile(
          "(?i)(?<!\\p{L})(?:deg(?:rees?)?|grad)[ _.]*(?=(?:[CFK]|cel\\w+|fahr\\w+)\\b)");

  /** The degree in W/(m·K) or J/kg °C. */
  private static final Pattern PER_DEGREE =
      Pattern.compile("(?:W|J|(?i:btu)) ?/[^\\t,;]{0,12}?(?:° ?[CF]|K)");

  private static final Pattern KEYWORD =
      Pattern.compile(
          "(?iu)(?:unit[éàe]?s?|einheit(?:en)?|unidad(?:es)?|eenheid|uom|scale)(?!\\p{L})|单位|単位"
              + "|temp(?:eratures?)?(?= ?[:=])");
  private static final Pattern FILLER =
      Pattern.compile("|-|in|is|are|of|and|for|(?i:_?label|time|temp\\w*|measure\\w*|used)");
  private static final Pattern TEMPERATURE =
      Pattern.compile(
          "° ?([CFK](?!\\p{L}))|(?i:(fahrenheit|celsius|centigrade))"
              + "|(?<=\\bin |[(\\[])((?i:kelvin)s?|[CFK])(?![\\p{L}\\d-])");
  private static final Pattern TIME =
      Pattern.compile("(?i)\\b(?:times?|zeit)(?: (?:is|are))?(?: in | ?[(\\[])(\\p{L}+)");
  private static final Pattern ABOUT_TEMPERATURE =
      Pattern.compile("(?i)temp|\\bT\\b|values|readings|data");
  private static final Pattern ABOUT_SAMPLING =
      Pattern.compile("(?i)interval|rate|period|sampl|delay|duration|step|total|start|end");
  private static final Pattern NUMBER_BEFORE =
      Pattern.compile("(?<![\\p{L}\\d])\\d[\\d.,]*\\s*°?$");
  private static final Pattern NUMBER_AFTER = Pattern.compile("[)\\]]?[\\s:=,;]*[+-]?\\d");

  static List<UnitRemark> in(Row row) {
    String whole = row.text().isEmpty() ? String.join("\t", row.cells()) : row.text();
    String text = whole.substring(0, Math.min(whole.length(), LONGEST)).replace('º', '°');
    text = Normalizer.normalize(text, Normalizer.Form.NFKC);
    text = PER_DEGREE.matcher(SPELT_DEGREES.matcher(text).replaceAll("°")).replaceAll(" ");
    List<UnitRemark> remarks = new ArrayList<>();
    for (Matcher keyword = KEYWORD.matcher(text); keyword.find(); ) {
      for (Unit unit : declared(text, keyword)) {
        remarks.add(new UnitRemark(row.line(), text, unit, Weight.DECLARATION));
      }
    }
    for (Matcher found = TEMPERATURE.matcher(text); found.find(); ) {
      boolean plain = found.group(3) == null || found.group(3).length() > 1;
      Unit unit = Unit.parse(found.group()).orElse(null);
      if (unit != null && (plain || ABOUT_TEMPERATURE.matcher(text).find())) {
        remarks.add(new UnitRemark(row.line(), text, unit, weight(text, found)));
      }
    }
    for (Matcher found = TIME.matcher(text); found.find(); ) {
      Unit unit = Unit.parse(found.group(1)).orElse(null);
      if (unit != null && unit.kind() == Unit.Kind.TIME && !isAboutSampling(text, found)) {
        remarks.add(new UnitRemark(row.line(), text, unit, weight(text, found)));
      }
    }
    return remarks;
  }

  /** The units that follow a word such as "Units:", up to the first word that is none. */
  private static List<Unit> declared(String text, Matcher keyword) {
    List<Unit> units = new ArrayList<>();
    for (String word : text.substring(keyword.end()).split("[\\s:=,;\"()\\[\\]]+", -1)) {
      if (FILLER.matcher(word).matches()) {
        continue;
      }
      Unit unit = Unit.parse(word).orElse(null);
      if (unit == null) {
        break;
      }
      // Unit D is more likely the fourth instrument than a day.
      if (unit.kind() != Unit.Kind.TIME
          || !(word.matches("[A-Z]") || isAboutSampling(text, keyword))) {
        units.add(unit);
      }
    }
    return units;
  }

  private static boolean isAboutSampling(String text, Matcher found) {
    return ABOUT_SAMPLING
        .matcher(text.substring(Math.max(0, found.start() - 16), found.start()))
        .find();
  }

  private static Weight weight(String text, Matcher found) {
    boolean ofANumber =
        NUMBER_BEFORE.matcher(text.substring(0, found.start())).find()
            || NUMBER_AFTER.matcher(text.substring(found.end())).lookingAt();
    return ofANumber ? Weight.HINT : Weight.PHRASE;
  }

  /** Whether the line has this column's label as a word of its own. */
  boolean names(Heading heading) {
    String word = "(?iu)(?<![\\p{L}\\d.])" + Pattern.quote(heading.label()) + "(?![\\p{L}\\d.])";
    return heading.label().length() > 1 && Pattern.compile(word).matcher(text).find();
  }

  /** Such as "line 3 gives °F". */
  String words() {
    return "line " + line + (weight == Weight.HINT ? " mentions " : " gives ") + unit.symbol();
  }
}
