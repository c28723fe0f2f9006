package io.lambdarig.app.log;

import io.lambdarig.app.rig.Keys;
import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import io.lambdarig.app.rig.TableKeys;
import io.lambdarig.protocol.log.DateOrder;
import io.lambdarig.protocol.log.Delimiter;
import io.lambdarig.protocol.log.LogOptions;
import io.lambdarig.protocol.log.Unit;
import io.lambdarig.solver.internal.Internal;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The rig's [log] table, which settles what a file leaves open. */
public final class LogKeys {

  public static final List<Keys> KEYS = TableKeys.LOG;

  private static final int LAST_LINE = 1000;

  private LogKeys() {}

  /** Reads [log] for its errors alone. */
  @Internal
  public static void check(Rig rig) {
    options(rig.section("log"));
  }

  @Internal
  public static LogOptions options(Section log) {
    LogOptions options = new LogOptions().missing(log.texts("missing"));
    if (log.has("encoding")) {
      options.encoding(encoding(log));
    }
    if (log.has("delimiter")) {
      String name =
          word(
              log,
              "delimiter",
              Map.of(",", "comma", ";", "semicolon", "\t", "tab", " ", "space", "|", "pipe"));
      options.delimiter(Delimiter.valueOf(name.toUpperCase(Locale.ROOT)));
    }
    if (log.has("decimal")) {
      String name = word(log, "decimal", Map.of(".", "point", ",", "comma"));
      options.decimalMark(name.equals("point") ? '.' : ',');
    }
    if (log.has("date_order")) {
      String name = log.choice("date_order", List.of("dmy", "mdy", "ymd"));
      options.dateOrder(DateOrder.valueOf(name.toUpperCase(Locale.ROOT)));
    }
    log.optionalText("sheet").ifPresent(options::sheet);
    log.optionalInteger("header_line", 0, LAST_LINE).ifPresent(options::headerLine);
    log.optionalInteger("first_line", 1, LAST_LINE).ifPresent(options::firstLine);
    log.optionalText("time_column").ifPresent(options::timeColumn);
    log.optionalText("flux_column").ifPresent(options::fluxColumn);
    log.optionalNumber("sample_period_s", Range.between(1e-6, 1e6))
        .ifPresent(options::samplePeriodSeconds);
    unit(log, "time_unit", Unit.Kind.TIME).ifPresent(options::timeUnit);
    unit(log, "temperature_unit", Unit.Kind.TEMPERATURE).ifPresent(options::temperatureUnit);
    return options;
  }

  /** A key that names a unit of one of these kinds. */
  static Optional<Unit> unit(Section section, String key, Unit.Kind... kinds) {
    List<Unit> allowed =
        Arrays.stream(Unit.values()).filter(unit -> List.of(kinds).contains(unit.kind())).toList();
    Optional<Unit> unit = section.optionalText(key).flatMap(Unit::parse).filter(allowed::contains);
    if (section.has(key) && unit.isEmpty()) {
      throw section.wrong(
          key, "one of " + allowed.stream().map(Unit::symbol).collect(Collectors.joining(", ")));
    }
    return unit;
  }

  /** A mark given as itself or by its name. */
  private static String word(Section log, String key, Map<String, String> namesOfMarks) {
    String name = namesOfMarks.get(log.text(key));
    return name != null ? name : log.choice(key, namesOfMarks.values().stream().sorted().toList());
  }

  private static Charset encoding(Section log) {
    try {
      return Charset.forName(log.text("encoding"));
    } catch (IllegalArgumentException e) {
      throw log.wrong("encoding", "a name such as \"UTF-8\", \"windows-1251\" or \"Shift_JIS\"");
    }
  }
}
