package io.lambdarig.protocol.log;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The run of {@link Warming}, saved in a random combination of the forms that people have. */
final class RandomForm {
  private enum Shape {
    WIDE,
    INTERLEAVED,
    ONE_SENSOR_AFTER_THE_OTHER,
    TERMINAL_WITH_HEADER,
    TERMINAL_WITH_LABELS
  }

  private enum UnitPlace {
    HEADING,
    ROW,
    SHORT_ROW,
    TITLED_ROW,
    COLUMN,
    CELL,
    PREAMBLE,
    FOOTER
  }

  /** A column's name, its cell in a row of units, and its cell for a row and a probe. */
  private record Field(String name, String unit, Cell cell) {}

  private interface Cell {
    String at(int row, int probe);
  }

  /** Lines above a table whose units are not those of its columns. */
  private static final List<String> DECOYS =
      List.of(
          "",
          "",
          "Specimen,Thickness (mm),Ambient temperature (°F)\nglass,20,68\n",
          "Time (h:m:s),10:15:00",
          "Heating time (min)",
          "Oven dial is in Fahrenheit",
          "Cold junction temperature in K",
          "Temperature: K type thermocouples");

  final List<String> probes;
  final Unit unit;
  final double lagSeconds;
  final String text;
  DateOrder dateOrder = DateOrder.YMD;
  Unit timeUnit = Unit.SECOND;
  final char decimalMark;

  private final SplittableRandom random;
  private final Shape shape;
  private final UnitPlace place;
  private final String spelling;
  private final String delimiter;
  private final LocalDateTime start;

  RandomForm(long seed) {
    random = new SplittableRandom(seed);
    shape = pick(Shape.values());
    probes = pick(List.of(List.of("Front", "Back"), List.of("Ts", "Tb"), List.of("TC1", "TC2")));
    unit = pick(List.of(Unit.CELSIUS, Unit.FAHRENHEIT, Unit.FAHRENHEIT, Unit.KELVIN));
    spelling =
        switch (unit) {
          case CELSIUS -> pick(List.of("°C", "C", "degC", "Celsius"));
          case FAHRENHEIT -> pick(List.of("°F", "F", "degF", "Fahrenheit"));
          default -> pick(List.of("K", "kelvin"));
        };
    place =
        shape == Shape.TERMINAL_WITH_LABELS
            ? pick(List.of(UnitPlace.HEADING, UnitPlace.CELL, UnitPlace.PREAMBLE))
            : pick(UnitPlace.values());
    delimiter = pick(List.of(",", ",", ";", "\t"));
    decimalMark = !delimiter.equals(",") && random.nextBoolean() ? ',' : '.';
    start =
        LocalDateTime.of(
            2025,
            random.nextInt(1, 13),
            random.nextInt(1, 29),
            pick(List.of(9, 11, 12, 23, 23)),
            57);
    lagSeconds = isLong() && random.nextBoolean() ? 3 : 0;
    List<String> lines = shape == Shape.TERMINAL_WITH_LABELS ? labelled() : table();
    if (place == UnitPlace.PREAMBLE) {
      lines.add(
          0, pick(List.of("Unit: ", "Temperatures in ", "Temp. units" + delimiter)) + spelling);
    } else if (place == UnitPlace.FOOTER) {
      lines.add("All temperatures in " + spelling);
    }
    lines.add(0, pick(List.of("", "Slab A", "Sample rate: every 30 second(s)", "Serial: 4711")));
    lines.add(0, pick(DECOYS).replace(",", delimiter));
    text = String.join(pick(List.of("\n", "\r\n")), lines) + "\n";
  }

  private boolean isLong() {
    return shape == Shape.INTERLEAVED || shape == Shape.ONE_SENSOR_AFTER_THE_OTHER;
  }

  private List<String> labelled() {
    Cell prefix = prefix();
    String between = pick(List.of("  ", ", ", "\t", " | ", " "));
    String sign = pick(List.of(": ", "=", ":", " = "));
    List<String> lines = new ArrayList<>();
    for (int row = 0; row < Warming.ROWS; row++) {
      lines.add(
          prefix.at(row, 0)
              + (heading(probes.get(0)) + sign + reading(row, 0) + between)
              + (heading(probes.get(1)) + sign + reading(row, 1)));
    }
    return lines;
  }

  private Cell prefix() {
    return stamp(
        pick(
            List.of(
                "HH:mm:ss.SSS' -> '",
                "HH:mm:ss.SSS' > '",
                "'['uuuu-MM-dd HH:mm:ss.SSS'] '",
                "'['EEE MMM dd HH:mm:ss uuuu'] '",
                "uuuu-MM-dd HH:mm:ss'\t'")));
  }

  private List<String> table() {
    boolean terminal = shape == Shape.TERMINAL_WITH_HEADER;
    List<List<Field>> groups = new ArrayList<>(List.of(readings()));
    if (!terminal) {
      groups.add(random.nextInt(2), times());
    }
    for (Field extra : extras()) {
      if (random.nextInt(4) == 0) {
        groups.add(random.nextInt(groups.size() + 1), List.of(extra));
      }
    }
    List<Field> fields = groups.stream().flatMap(List::stream).toList();
    Cell prefix = terminal ? prefix() : (row, probe) -> "";
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < Warming.ROWS * (isLong() ? 2 : 1); i++) {
      int row = shape == Shape.INTERLEAVED ? i / 2 : i % Warming.ROWS;
      int probe = shape == Shape.INTERLEAVED ? i % 2 : i / Warming.ROWS;
      rows.add(prefix.at(row, probe) + joined(fields, field -> field.cell().at(row, probe)));
    }
    if (!terminal && random.nextInt(4) == 0) {
      Collections.reverse(rows);
    }
    List<String> lines = new ArrayList<>();
    header(fields).forEach(line -> lines.add(prefix.at(-1, 0) + line));
    lines.addAll(rows);
    return lines;
  }

  private List<String> header(List<Field> fields) {
    String names = joined(fields, Field::name);
    String units = joined(fields, Field::unit);
    return switch (place) {
      case ROW ->
          random.nextBoolean()
              ? List.of(names, units)
              : List.of(names, units, joined(fields, f -> f.unit().equals(spelling) ? "Min" : ""));
      case TITLED_ROW ->
          List.of(names, "Units" + (units.startsWith(delimiter) ? "" : delimiter) + units);
      case SHORT_ROW ->
          List.of(
              names,
              joined(fields.stream().filter(f -> !f.unit().isEmpty()).toList(), Field::unit));
      default -> List.of(names);
    };
  }

  private List<Field> readings() {
    List<Field> fields = new ArrayList<>();
    if (isLong()) {
      String key = pick(List.of("sensor", "entity_id", "name", "Channel", "where"));
      fields.add(new Field(key, "", (row, probe) -> probes.get(probe)));
      fields.add(
          new Field(heading(pick(List.of("value", "state", "Temp"))), spelling, this::reading));
    } else {
      fields.add(new Field(heading(probes.get(0)), spelling, (row, probe) -> reading(row, 0)));
      fields.add(new Field(heading(probes.get(1)), spelling, (row, probe) -> reading(row, 1)));
    }
    if (place == UnitPlace.COLUMN) {
      fields.add(random.nextBoolean() ? 0 : 2, new Field("Unit", "", (row, probe) -> spelling));
    }
    return fields;
  }

  private List<Field> extras() {
    return List.of(
        new Field(pick(List.of("Time Step", "Index", "Scan")), "", (row, probe) -> "" + (row + 1)),
        new Field("Fan (m/s)", "", (row, probe) -> number("1." + (10 + row))),
        new Field("Sense", "", (row, probe) -> "2W"),
        new Field("Phase", "", (row, probe) -> row < 5 ? "heat" : "cool"));
  }

  private List<Field> times() {
    return switch (random.nextInt(11)) {
      case 0 -> List.of(new Field("Time (s)", "s", (row, probe) -> "" + seconds(row, probe)));
      case 1 -> List.of(new Field("flow-time", "", (row, probe) -> "" + seconds(row, probe)));
      case 2 -> {
        timeUnit = Unit.MILLISECOND;
        yield List.of(new Field("Uptime", "ms", (row, probe) -> "" + 1000 * seconds(row, probe)));
      }
      case 3 ->
          List.of(
              new Field("t [min]", "min", (row, probe) -> number("" + seconds(row, probe) / 60.0)));
      case 4 ->
          List.of(new Field("ts", "", (row, probe) -> "" + (1_741_256_100 + seconds(row, probe))));
      case 5 -> List.of(new Field("last_changed", "", stamp("uuuu-MM-dd'T'HH:mm:ss.SSS'Z'")));
      case 6 -> List.of(new Field("Time", "", stamp(pick(List.of("HH:mm:ss", "h:mm:ss a")))));
      case 7 -> {
        Cell english = stamp("uuuu/MM/dd a hh:mm:ss");
        yield List.of(
            new Field(
                "时间",
                "",
                (row, probe) -> english.at(row, probe).replace("AM", "上午").replace("PM", "下午")));
      }
      case 8 ->
          List.of(
              new Field("Date", "", stamp(date())),
              new Field("Time", "", stamp("HH:mm:ss")),
              new Field("Fractional Seconds", "", (row, probe) -> number("0.25")));
      default -> List.of(new Field("Date Time", "", stamp(date() + " HH:mm:ss")));
    };
  }

  private String date() {
    dateOrder = pick(List.of(DateOrder.DMY, DateOrder.MDY));
    return (dateOrder == DateOrder.DMY ? "dd/MM/" : "MM/dd/").replace("/", pick(List.of("/", ".")))
        + pick(List.of("uu", "uuuu"));
  }

  private Cell stamp(String pattern) {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);
    return (row, probe) -> format.format(start.plusSeconds(seconds(row, probe)));
  }

  private long seconds(int row, int probe) {
    return (long) row * Warming.PERIOD_SECONDS + (long) (probe * lagSeconds);
  }

  private String heading(String name) {
    return place == UnitPlace.HEADING ? name + " (" + spelling + ")" : name;
  }

  private String reading(int row, int probe) {
    return number(Warming.reading(probe, row, unit))
        + (place == UnitPlace.CELL ? " " + spelling : "");
  }

  private String number(String digits) {
    return digits.replace('.', decimalMark);
  }

  private String joined(List<Field> fields, Function<Field, String> cell) {
    return fields.stream().map(cell).collect(Collectors.joining(delimiter));
  }

  private <T> T pick(T[] choices) {
    return pick(List.of(choices));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
