package io.lambdarig.protocol.log;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A column's heading, taken apart.
 *
 * @param name all of it
 * @param label the name less its unit and brackets
 * @param unitText the unit as written, known or not; empty if there is none
 */
record Heading(String name, String label, String unitText, @Nullable Unit unit) {
  private static final int LONGEST = 300;
  private static final Pattern BRACKETS = Pattern.compile("[(\\[{<]([^()\\[\\]{}<>]*)[)\\]}>]");
  private static final Pattern DEGREES =
      Pattern.compile(
          "[°˚] ?[CFK](?!\\p{L})|(?<!\\p{L})(?i:deg(?:rees?)?[ _.]*(?:[CFK]|celsius|fahrenheit)"
              + "|celsius|fahrenheit)(?!\\p{L})");

  /** Multiples and rates of a degree, which are no plain temperature. */
  private static final Pattern DERIVED_DEGREES =
      Pattern.compile(
          "(?<![\\p{L}\\d])(?:m|0?[.,]0*1 ?|1/10+ ?)°[CF]"
              + "|°[CF] ?(?:[x×*/] ?10+(?!\\d)|/ ?(?:s|sec|min|h|W|[cm]?m)\\b)");

  private static final Pattern FOREIGN_UNIT =
      Pattern.compile(
          "(?i:[km]?(?:ohms?|Ω)|%.{0,3}|counts?|adc|bits?|lsb|(?:°|deg) ?ra?|rankine|m?bar|psi|rpm"
              + "|hz|lux|ppm|\\S{1,4}/(?:s|sec|min|h|W|[cm]?m\\S?))|[mμu]A|mK|[hkM]?Pa|[cm]m|ml|"
              + DERIVED_DEGREES.pattern());

  /** COMSOL's "Temperature (K), Point Probe 1". */
  private static final Pattern QUANTITY_THEN_PROBE =
      Pattern.compile("[\\p{L} ]+ \\([^()]+\\), ((?:\\p{L}+ )?(?:Point|Probe)\\b.*)");

  private static final Pattern GLUED_SCALE = Pattern.compile("(?i)(temp(?:erature)?\\d*)([cf])");
  private static final Pattern THERMOCOUPLE =
      Pattern.compile(
          "(?i)(?:(?<![a-z])type?[ _-]*|(?<=mV)[ _,]+)([BEJKNRST])(?![a-z])|(?<![a-z])([BEJKNRST])["
              + " _-]type");

  /** Names that may mean a time, or the temperature of a surface (Ts) or a top (Tt). */
  private static final Pattern TIME_OR_TEMPERATURE = Pattern.compile("t|tt|ts|temps");

  private static final Pattern TIME =
      Pattern.compile(
          TIME_OR_TEMPERATURE.pattern()
              + "|x ?value|stamp|epoch|unix|utc|clock|date|datum|fecha|heure|hora|tiempo"
              + "|tempo|tijd|tid|czas|aika|durée|dauer|lastchanged|lastupdated|createdat"
              + "|.*((?<!cen|mul)time|zeit|elapsed|время|时间|時間|時刻|시간).*");
  private static final Pattern STEP =
      Pattern.compile("(time|zeit)(steps?|index|schritt)(no|num|number)?");
  private static final Pattern FLUX =
      Pattern.compile(".*((?<!^in)flux|flujo|flusso|stromdichte|irradiance).*");
  private static final Pattern POWER =
      Pattern.compile(".*(power|leistung|puissance|potencia|potenza).*");
  private static final Pattern HEATER = Pattern.compile("[pq]\\d?|[pq]in|.*(heat|heiz|input).*");
  private static final Pattern BOOKKEEPING =
      Pattern.compile(
          "(|n|no|nr|num|number|i|id|idx|index|row|record|scan|sweep|sample|seq|step|count|counter"
              + "|steps|iter|iteration|frame|increment|table"
              + "|point|unnamed0|(row|record|scan|sweep|scansweep|sample)(no|num|number))"
              + "|(alarm|status|flag).*|.*(alarm|status|flag)\\d*");

  /** As a whole heading, these are more likely a name or a statistic than a unit. */
  private static final Set<String> TOO_SHORT_ALONE = Set.of("h", "d", "min", "w", "v");

  static Heading of(String cell) {
    String name = Cells.trim(cell).replaceAll("\\s+", " ");
    if (name.startsWith(LogWriter.TEXT_MARK)) {
      name = name.substring(1);
      name = name.matches("[^'=+@-].*'") ? name.substring(0, name.length() - 1) : name; // 'T1'
    }
    name = name.substring(0, Math.min(name.length(), LONGEST));
    String plain = Normalizer.normalize(name.replace('º', '°'), Normalizer.Form.NFKC);
    plain = THERMOCOUPLE.matcher(plain).replaceAll("");
    String bare = BRACKETS.matcher(plain).replaceAll(" ").strip();
    Matcher derived = DERIVED_DEGREES.matcher(plain);
    if (derived.find()) {
      return new Heading(name, label(bare.replace(derived.group(), "")), derived.group(), null);
    }
    Matcher probe = QUANTITY_THEN_PROBE.matcher(plain);
    String remark = "";
    for (Matcher inside = BRACKETS.matcher(plain); inside.find(); ) {
      Unit unit = Unit.parse(inside.group(1).split("[,;]", -1)[0]).orElse(null);
      if (unit != null) {
        return new Heading(name, probe.matches() ? probe.group(1) : bare, inside.group(1), unit);
      }
      remark = remark.isEmpty() ? inside.group(1).strip() : remark;
    }
    Matcher degrees = DEGREES.matcher(plain);
    if (degrees.find()) {
      String label = label(bare.replace(degrees.group(), ""));
      return new Heading(name, label, degrees.group(), Unit.parse(degrees.group()).orElse(null));
    }
    for (int at = 1; at < bare.length(); at++) {
      if (startsWord(bare, at)) {
        Heading cut = withSuffix(name, label(bare.substring(0, at)), bare.substring(at));
        if (cut != null) {
          return cut;
        }
      }
    }
    Matcher glued = GLUED_SCALE.matcher(bare);
    if (glued.matches()) {
      return new Heading(
          name, glued.group(1), glued.group(2), Unit.parse(glued.group(2)).orElse(null));
    }
    Unit alone = TOO_SHORT_ALONE.contains(key(bare)) ? null : Unit.parse(bare).orElse(null);
    return alone != null && (alone.kind() == Unit.Kind.TIME || bare.length() > 1)
        ? new Heading(name, bare, bare, alone)
        : new Heading(name, bare, remark.length() <= 8 ? remark : "", null);
  }

  /** The letter in "T1 (mV, type K)", which is no kelvin. */
  static Optional<String> thermocouple(String name) {
    Matcher type = THERMOCOUPLE.matcher(name);
    return type.find()
        ? Optional.of(type.group(type.group(1) != null ? 1 : 2).toUpperCase(Locale.ROOT))
        : Optional.empty();
  }

  private static boolean startsWord(String text, int at) {
    char before = text.charAt(at - 1);
    char c = text.charAt(at);
    return Character.isLetter(c)
        && (!Character.isLetterOrDigit(before)
            || (Character.isUpperCase(c)
                && Character.isLowerCase(before)
                && !text.startsWith("mV", at - 1)
                && !text.startsWith("kW", at - 1)
                && !text.startsWith("mW", at - 1)));
  }

  /** The s of T_s and the w of T_w are no units. */
  private static @Nullable Heading withSuffix(String name, String label, String suffix) {
    Unit unit = Unit.parse(suffix).orElse(null);
    if (unit == null) {
      return null;
    }
    String key = key(label);
    boolean plausible =
        switch (unit.kind()) {
          case TIME ->
              TIME.matcher(key).matches() && (!label.equals("T") || key(suffix).equals("ms"));
          case POWER ->
              suffix.length() > 1 || POWER.matcher(key).matches() || HEATER.matcher(key).matches();
          case TEMPERATURE, VOLTAGE, FLUX -> true;
        };
    return plausible ? new Heading(name, label, suffix, unit) : null;
  }

  private static String label(String text) {
    return text.replaceFirst("(?i)([\\s_]in)?[\\s_,;:/.-]*$", "");
  }

  /** Letters and digits alone, in lower case: what two spellings of one name share. */
  static String key(String text) {
    StringBuilder key = new StringBuilder();
    for (char c : Normalizer.normalize(text, Normalizer.Form.NFKC).toCharArray()) {
      if (Character.isLetterOrDigit(c)) {
        key.append(c);
      }
    }
    return key.toString().toLowerCase(Locale.ROOT);
  }

  /** With the unit from a row of units, or from the cells, unless it has its own. */
  Heading withUnit(String text) {
    Unit stated = Unit.parse(THERMOCOUPLE.matcher(text).replaceAll("")).orElse(null);
    boolean ownIsFirm = unit != null && (stated == null || !endsInBareLetter());
    return ownIsFirm || key(text).isEmpty()
        ? this
        : new Heading(name, label, text.replaceAll("^[(\\[]|[)\\]]$", ""), stated);
  }

  Column column(int number, Column.Role role) {
    return new Column(number, name, label, unitText, Optional.ofNullable(unit), role);
  }

  Heading in(Unit other) {
    return new Heading(name, label, other.symbol(), other);
  }

  Heading withoutUnit() {
    return new Heading(name, endsInBareLetter() ? name : label, "", null);
  }

  /** A unit of something else than this program reads, as opposed to a remark in brackets. */
  static boolean isForeignUnit(String text) {
    return FOREIGN_UNIT.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC)).matches();
  }

  boolean isSpellingOf(String other) {
    return key(name).equals(key(other));
  }

  boolean lacksUnit() {
    return unit == null && !isForeignUnit(unitText);
  }

  /** As in Probe F, which may be the sixth probe. */
  boolean endsInBareLetter() {
    return unitText.length() == 1 && name.endsWith(unitText) && name.length() > 1;
  }

  boolean measures(Unit.Kind kind) {
    return unit != null && unit.kind() == kind;
  }

  boolean namesTime() {
    return unit == null ? TIME.matcher(key(label)).matches() : measures(Unit.Kind.TIME);
  }

  /** By its words, which cannot be a sensor's name, rather than by a unit in brackets alone. */
  boolean namesTimeClearly() {
    String key = key(label);
    if (unit == null) {
      return TIME.matcher(key).matches() && !TIME_OR_TEMPERATURE.matcher(key).matches();
    }
    return measures(Unit.Kind.TIME)
        && (key.isEmpty() || TIME.matcher(key).matches() || Unit.parse(label).isPresent());
  }

  /** A solver's count of its steps, if its numbers are whole. */
  boolean namesStep() {
    return unit == null && STEP.matcher(key(label)).matches();
  }

  boolean namesHeater() {
    return POWER.matcher(key(label)).matches() || HEATER.matcher(key(label)).matches();
  }

  boolean namesFlux() {
    return unit == null ? FLUX.matcher(key(label)).matches() : measures(Unit.Kind.FLUX);
  }

  boolean namesPower() {
    return unit == null ? POWER.matcher(key(label)).matches() : measures(Unit.Kind.POWER);
  }

  /** A counter, an alarm or a status, which is numeric yet no reading. */
  boolean namesBookkeeping() {
    return unit == null && !name.isEmpty() && BOOKKEEPING.matcher(key(label)).matches();
  }
}
