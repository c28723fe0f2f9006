package io.lambdarig.protocol.log;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A unit that a log's column may be in. */
public enum Unit {
  NANOSECOND(Kind.TIME, "ns", 1, 1e9, "ns nsec nanos nanosec nanosecond nanoseconds"),
  MICROSECOND(Kind.TIME, "µs", 1, 1e6, "us usec micros microsec microsecond microseconds"),
  MILLISECOND(Kind.TIME, "ms", 1, 1e3, "ms msec msecs millis millisec millisecond milliseconds"),
  SECOND(Kind.TIME, "s", 1, 1, "s sec secs second seconds sek sekunden seg segundos secondes"),
  MINUTE(Kind.TIME, "min", 60, 1, "min mins minute minutes minuten minutos"),
  HOUR(Kind.TIME, "h", 3600, 1, "h hr hrs hour hours std stunden"),
  DAY(Kind.TIME, "d", 86_400, 1, "d day days"),
  CELSIUS(
      Kind.TEMPERATURE,
      "°C",
      1,
      1,
      "c oc degc degreec degreesc gradc celsius degreescelsius degreecelsius degcelsius gradcelsius"
          + " centigrade cel"),
  KELVIN(Kind.TEMPERATURE, "K", 1, 1, "k degk degreek degreesk kelvin kelvins degreeskelvin"),
  FAHRENHEIT(
      Kind.TEMPERATURE,
      "°F",
      5,
      9,
      "f of degf degreef degreesf gradf fahrenheit degreesfahrenheit degreefahrenheit"
          + " degfahrenheit gradfahrenheit fahr degfahr"),
  MICROVOLT(Kind.VOLTAGE, "µV", 1, 1e3, "uv microvolts"),
  MILLIVOLT(Kind.VOLTAGE, "mV", 1, 1, "mv mvdc millivolt millivolts"),
  VOLT(Kind.VOLTAGE, "V", 1e3, 1, "v vdc volt volts"),
  MILLIWATT(Kind.POWER, "mW", 1, 1e3, "mw milliwatts"),
  WATT(Kind.POWER, "W", 1, 1, "w watt watts"),
  KILOWATT(Kind.POWER, "kW", 1e3, 1, "kw kilowatts"),
  WATT_PER_M2(Kind.FLUX, "W/m²", 1, 1, "wm2 wm wperm2 wsqm"),
  KILOWATT_PER_M2(Kind.FLUX, "kW/m²", 1e3, 1, "kwm2 kwm kwperm2"),
  MEGAWATT_PER_M2(Kind.FLUX, "MW/m²", 1e6, 1, "Mwm2"),
  MILLIWATT_PER_CM2(Kind.FLUX, "mW/cm²", 10, 1, "mwcm2"),
  WATT_PER_CM2(Kind.FLUX, "W/cm²", 1e4, 1, "wcm2 wcm"),
  WATT_PER_MM2(Kind.FLUX, "W/mm²", 1e6, 1, "wmm2");

  /** What a unit measures. The base units are s, °C, mV, W and W/m². */
  public enum Kind {
    TIME,
    TEMPERATURE,
    VOLTAGE,
    POWER,
    FLUX
  }

  private static final Map<String, Unit> BY_SPELLING = new HashMap<>();

  static {
    for (Unit unit : values()) {
      for (String spelling : unit.spellings.split(" ", -1)) {
        BY_SPELLING.put(spelling, unit);
      }
    }
  }

  private final Kind kind;
  private final String symbol;
  // A ratio, because dividing by 1000 rounds correctly and multiplying by 0.001 does not.
  private final double times;
  private final double over;
  private final String spellings;

  Unit(Kind kind, String symbol, double times, double over, String spellings) {
    this.kind = kind;
    this.symbol = symbol;
    this.times = times;
    this.over = over;
    this.spellings = spellings;
  }

  /** Reads any usual spelling, such as "degC", "[°C]", "℃" or "W m-2". */
  public static Optional<Unit> parse(String text) {
    String plain = Normalizer.normalize(text, Normalizer.Form.NFKC).replace('μ', 'u');
    StringBuilder key = new StringBuilder();
    for (char c : plain.toLowerCase(Locale.ROOT).toCharArray()) {
      // Dropping Latin-1 letters also drops a degree sign that was decoded wrongly.
      if (Character.isLetterOrDigit(c) && (c < 0x80 || c > 0xFF)) {
        key.append(c == 'с' ? 'c' : c); // Cyrillic keyboards type °С with their own letter.
      }
    }
    if (plain.contains("MW") && key.indexOf("mw") == 0) {
      key.setCharAt(0, 'M');
    }
    Unit unit = BY_SPELLING.get(key.toString());
    // Without their punctuation, m/s and N s would be milliseconds and nanoseconds.
    boolean compound =
        unit != null && unit.kind != Kind.FLUX && key.length() == 2 && isCompound(plain);
    return compound ? Optional.empty() : Optional.ofNullable(unit);
  }

  private static boolean isCompound(String text) {
    return text.matches(".*[a-zA-Z][ /·*]+[a-zA-Z].*");
  }

  public Kind kind() {
    return kind;
  }

  public String symbol() {
    return symbol;
  }

  /** The value in its kind's base unit. */
  public double toBase(double value) {
    return switch (this) {
      case KELVIN -> value - 273.15;
      case FAHRENHEIT -> differenceToBase(value - 32);
      default -> differenceToBase(value);
    };
  }

  /** A difference of two values, such as a rise over ambient, in the base unit. */
  public double differenceToBase(double value) {
    return value * times / over;
  }
}
