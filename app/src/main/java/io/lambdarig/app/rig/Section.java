package io.lambdarig.app.rig;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.Spelling;
import io.lambdarig.solver.internal.Internal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * One table of a rig file. Each getter checks its value and throws a {@link BadInput} that names
 * the file, the line, the key and the remedy. A getter without a default requires its key.
 */
public final class Section {
  private static final int LONGEST_QUOTE = 60;

  private final Path file;
  private final String name;
  private final Table table;

  Section(Path file, String name, Table table) {
    this.file = file;
    this.name = name;
    this.table = table;
  }

  /** The file that it is in. */
  public Path file() {
    return file;
  }

  /** Its dotted path, such as "heater" or "sensor.T2". */
  public String name() {
    return name;
  }

  /** The keys that are given, in the file's order. */
  public List<String> keys() {
    return List.copyOf(table.entries.keySet());
  }

  public boolean has(String key) {
    return table.get(key) != null;
  }

  /** Whether the key's value follows from another key, as a material gives a density. */
  @Internal
  public boolean isDerived(String key) {
    return table.derivedFrom.containsKey(key);
  }

  /** The key as the file spells it, such as "schedule_w" for "schedule". */
  @Internal
  public String spelling(String key) {
    return table.derivedFrom.getOrDefault(key, key);
  }

  /** Whether {@code --set} gave the key its value. */
  @Internal
  public boolean isOverridden(String key) {
    return has(key) && line(key) == Table.COMMAND_LINE;
  }

  Table table() {
    return table;
  }

  /** Whether another table of plain values has the same keys and values. */
  @Internal
  public boolean saysTheSameAs(Section other) {
    return keys().size() == other.keys().size()
        && keys().stream().allMatch(key -> Objects.equals(table.get(key), other.table.get(key)));
  }

  /** Whether the key is given as text, for a key that takes several kinds of value. */
  public boolean isText(String key) {
    return table.get(key) instanceof String;
  }

  /** Whether the key is given as a list, for a key that takes several kinds of value. */
  public boolean isList(String key) {
    return table.get(key) instanceof List;
  }

  boolean isFalse(String key) {
    return table.get(key) instanceof Boolean flag && !flag;
  }

  /** Whether the key is given as a list of lists. */
  public boolean isRows(String key) {
    return table.get(key) instanceof List<?> rows && !rows.isEmpty() && rows.get(0) instanceof List;
  }

  public double number(String key, Range range) {
    Object value = required(key, range.wanted());
    if (value instanceof Number number && range.holds(number.doubleValue())) {
      return number.doubleValue();
    }
    throw badValue(key, range.wanted() + (isText(key) ? ", without quotes or a unit" : ""));
  }

  public double number(String key, Range range, double otherwise) {
    return has(key) ? number(key, range) : otherwise;
  }

  public OptionalDouble optionalNumber(String key, Range range) {
    return has(key) ? OptionalDouble.of(number(key, range)) : OptionalDouble.empty();
  }

  public int integer(String key, int min, int max) {
    String wanted = "a whole number from " + min + " to " + max;
    double value = number(key, new Range(min, max, wanted));
    if (value != Math.rint(value)) {
      throw badValue(key, wanted);
    }
    return (int) value;
  }

  public int integer(String key, int min, int max, int otherwise) {
    return has(key) ? integer(key, min, max) : otherwise;
  }

  public OptionalInt optionalInteger(String key, int min, int max) {
    return has(key) ? OptionalInt.of(integer(key, min, max)) : OptionalInt.empty();
  }

  long wholeNumber(String key) {
    if (table.get(key) instanceof Long number) {
      return number;
    }
    throw badValue(key, "a whole number");
  }

  /** Text. A whole number counts as its digits, so that a name may be 1. */
  public String text(String key) {
    Object value = required(key, "text in quotes");
    if (value instanceof String || value instanceof Long) {
      return value.toString();
    }
    throw badValue(key, "text in quotes");
  }

  public String text(String key, String otherwise) {
    return has(key) ? text(key) : otherwise;
  }

  public Optional<String> optionalText(String key) {
    return has(key) ? Optional.of(text(key)) : Optional.empty();
  }

  public boolean flag(String key, boolean otherwise) {
    if (table.get(key) instanceof Boolean flag) {
      return flag;
    }
    if (has(key)) {
      throw badValue(key, "true or false, without quotes");
    }
    return otherwise;
  }

  /** One of the choices, given in any case and returned as the choices spell it. */
  public String choice(String key, Collection<String> choices) {
    required(key, "one of: " + String.join(", ", choices));
    String given = text(key).strip();
    for (String choice : choices) {
      if (choice.equalsIgnoreCase(given)) {
        return choice;
      }
    }
    throw ownError(key, "is " + quote(key) + ". " + Spelling.advice(given, choices));
  }

  public String choice(String key, Collection<String> choices, String otherwise) {
    return has(key) ? choice(key, choices) : otherwise;
  }

  /** A file's path; a relative one starts at the rig file's folder. */
  public Optional<Path> optionalPath(String key) {
    try {
      return optionalText(key)
          .map(text -> line(key) == Table.COMMAND_LINE ? Path.of(text) : file.resolveSibling(text));
    } catch (InvalidPathException e) {
      throw badValue(key, "a file's path");
    }
  }

  /** A list of numbers; empty if absent, and a lone number counts as a list of one. */
  public List<Double> numbers(String key, Range range) {
    List<Double> numbers = new ArrayList<>();
    for (Object item : items(key)) {
      if (!(item instanceof Number number && range.holds(number.doubleValue()))) {
        throw badValue(key, "a list in which each item is " + range.wanted());
      }
      numbers.add(number.doubleValue());
    }
    return numbers;
  }

  /** A list of texts; empty if absent, and a lone text counts as a list of one. */
  public List<String> texts(String key) {
    List<String> texts = new ArrayList<>();
    for (Object item : items(key)) {
      if (!(item instanceof String || item instanceof Long)) {
        throw badValue(key, "a list of texts in quotes");
      }
      texts.add(item.toString());
    }
    return texts;
  }

  /**
   * Rows of two numbers whose first rises, returned as two columns.
   *
   * @param shape such as "[[time_s, flux_w_m2], …]"
   */
  public double[][] columns(String key, String shape, Range first, Range second) {
    List<?> rows = items(key);
    double[][] columns = new double[2][rows.size()];
    for (int row = 0; row < rows.size(); row++) {
      String found = "has " + shorten(TomlWriter.value(rows.get(row))) + " in row " + (row + 1);
      if (!(rows.get(row) instanceof List<?> pair
          && pair.size() == 2
          && pair.get(0) instanceof Number x
          && pair.get(1) instanceof Number y)) {
        throw ownError(key, found + "; give pairs of numbers, as " + shape + ".");
      }
      columns[0][row] = x.doubleValue();
      columns[1][row] = y.doubleValue();
      if (!first.holds(columns[0][row])) {
        throw ownError(key, found + "; its first value must be " + first.wanted() + ".");
      }
      if (!second.holds(columns[1][row])) {
        throw ownError(key, found + "; its second value must be " + second.wanted() + ".");
      }
      if (row > 0 && columns[0][row] <= columns[0][row - 1]) {
        throw ownError(key, found + "; list the rows so that their first values rise.");
      }
    }
    return columns;
  }

  /** An inner table; one without keys if it is absent. */
  public Section section(String key) {
    if (table.get(key) instanceof Table inner) {
      return new Section(file, path(key), inner);
    }
    if (has(key)) {
      throw ownError(key, "must be one table; write it as [" + path(key) + "].");
    }
    return new Section(file, path(key), new Table(Table.NOWHERE));
  }

  /** The tables of {@code [[key]]}; a lone {@code [key]} counts as one. */
  public List<Section> sections(String key) {
    List<Table> tables = Table.tablesOf(table.get(key));
    if (tables.size() != items(key).size()) {
      throw ownError(key, "must be a table; write [" + path(key) + "] with its keys below.");
    }
    List<Section> sections = new ArrayList<>();
    for (Table inner : tables) {
      Object label = inner.standIns.contains("name") ? null : inner.get("name");
      sections.add(new Section(file, path(label == null ? key : key + "." + label), inner));
    }
    return sections;
  }

  /**
   * An error about a key, given or not.
   *
   * @param problem continues "rig.toml, line 7: heater.port ", and ends with the remedy
   */
  public BadInput error(String key, String problem) {
    return error(key, problem, Mistake.Kind.CLASH, spelling(key));
  }

  BadInput error(String key, String problem, Mistake.Kind kind, String meant) {
    return new BadInput(describe(key, problem), new Mistake(this, spelling(key), kind, meant));
  }

  BadInput ownError(String key, String problem) {
    return error(key, problem, Mistake.Kind.OWN_VALUE, spelling(key));
  }

  private BadInput badValue(String key, String wanted) {
    return ownError(key, "is " + quote(key) + "; give " + wanted + ".");
  }

  /** An error that reads "… heater.gain is -1; give " + wanted + ".". */
  public BadInput wrong(String key, String wanted) {
    String problem = "is " + (has(key) ? quote(key) : "missing") + "; give " + wanted + ".";
    return error(key, problem, Mistake.Kind.WANTING, spelling(key));
  }

  /** The words of {@link #error}, for a note. */
  public String describe(String key, String problem) {
    int line = line(key);
    String place = line > 0 ? ", line " + line : line == Table.COMMAND_LINE ? ", --set" : "";
    return file + place + ": " + path(shorten(spelling(key))) + " " + problem;
  }

  int line(String key) {
    Table.Entry entry = table.entries.get(key);
    return entry == null ? table.line : entry.line();
  }

  String path(String key) {
    return name.isEmpty() ? key : name + "." + key;
  }

  private Object required(String key, String wanted) {
    Object value = table.get(key);
    if (value == null) {
      throw wrong(key, wanted);
    }
    return value;
  }

  private List<?> items(String key) {
    Object value = table.get(key);
    return value == null ? List.of() : value instanceof List<?> list ? list : List.of(value);
  }

  String quote(String key) {
    @Nullable Object value = table.get(spelling(key));
    return value == null || KnownKeys.isSecret(key)
        ? "not usable"
        : shorten(TomlWriter.value(value));
  }

  private static String shorten(String text) {
    return text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + "…";
  }
}
