package io.lambdarig.app.rig;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlParseResult;

/** Changes a rig's values by their dotted keys, as {@code --set} and {@code [simulator]} do. */
final class Overrides {
  private static final String SENSOR = "sensor.";

  private Overrides() {}

  /** A key of a table that was set, and the value that it had. */
  record Change(Table table, String key, @Nullable Object replaced) {}

  /** Applies one {@code key=value}. Quotes in the key mean nothing, as a shell may strip them. */
  static Change apply(Table root, String assignment) {
    int equals = assignment.indexOf('=');
    String key = assignment.substring(0, Math.max(0, equals)).replaceAll("[\"']", "").strip();
    String text = assignment.substring(equals + 1).strip();
    if (key.isEmpty() || text.isEmpty()) {
      String shown = TomlWriter.mayHoldSecret(assignment) ? "…" : assignment;
      throw new BadInput("--set " + shown + ": write key=value, such as --set heater.gain=0.95.");
    }
    Function<String, BadInput> refusal = problem -> new BadInput("--set " + key + ": " + problem);
    if (key.chars().filter(c -> c == '.').count() >= RigText.DEEPEST) {
      throw new BadInput("--set: a key has over " + RigText.DEEPEST + " dotted parts. Check it.");
    }
    Object value = value(text);
    if (value == null) {
      throw refusal.apply("the value is not valid TOML. Close every bracket and quote.");
    }
    Change change = put(root, key, new Table.Entry(value, Table.COMMAND_LINE), refusal);
    flatten(root, (unused, line) -> {});
    return change;
  }

  private static @Nullable Object value(String text) {
    TomlParseResult parsed = RigText.tryToParse("value = " + text);
    if (parsed != null
        && !parsed.hasErrors()
        && parsed.size() == 1
        && !RigText.isTooDeep(parsed, 0)) {
      return Table.of(parsed, Table.COMMAND_LINE).get("value");
    }
    if (text.matches("[-+]?(\\d+\\.\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
      return Double.valueOf(text); // TOML itself has neither .5 nor 5. as a number.
    }
    if (text.matches("\\[[^\\[\\]{}\"']+]")) { // A list whose quotes the shell took.
      return Arrays.stream(text.substring(1, text.length() - 1).split(",", -1))
          .map(item -> Objects.requireNonNullElse(value(item.strip()), item))
          .toList();
    }
    return text.matches("(?s)[\\[{\"'].*") ? null : text;
  }

  /** Sets the value at a dotted key, in which a sensor goes by its name. */
  static Change put(Table root, String key, Table.Entry entry, Function<String, BadInput> refusal) {
    if (key.startsWith(SENSOR)) {
      int last = key.lastIndexOf('.');
      String name = key.substring(SENSOR.length(), Math.max(SENSOR.length(), last));
      return set(sensor(root, name, refusal), key.substring(last + 1), entry);
    }
    Table table = root;
    String rest = key;
    for (int dot = rest.indexOf('.'); dot >= 0; dot = rest.indexOf('.')) {
      String head = rest.substring(0, dot);
      if (table.get(head) == null) {
        table.put(head, new Table(entry.line()), entry.line());
      }
      Table inner = table.get(head) instanceof Table single ? single : null;
      for (Table listed : Table.tablesOf(table.get(head))) {
        String named = head + "." + listed.get("name") + ".";
        if (rest.startsWith(named)) { // One of several tables goes by its name: edge.hot.flux_w_m2.
          inner = listed;
          dot = named.length() - 1;
        }
      }
      if (inner == null) {
        List<String> names =
            Table.tablesOf(table.get(head)).stream()
                .map(listed -> listed.get("name"))
                .filter(Objects::nonNull)
                .map(String::valueOf)
                .toList();
        String name = rest.substring(dot + 1).replaceFirst("\\.[^.]*$", "");
        throw refusal.apply(
            names.isEmpty()
                ? head + " is not a single table. Set the whole of it."
                : "no " + head + " is named " + name + ". " + Spelling.advice(name, names));
      }
      table = inner;
      rest = rest.substring(dot + 1);
      if (holdsWholeKey(head, rest)) {
        break;
      }
    }
    return set(table, rest, entry);
  }

  private static Change set(Table table, String key, Table.Entry entry) {
    Table.Entry before = table.entries.put(key, entry);
    return new Change(table, key, before == null ? null : before.value());
  }

  private static Table sensor(Table root, String name, Function<String, BadInput> refusal) {
    List<String> names = new ArrayList<>();
    for (Table sensor : Table.tablesOf(root.get("sensor"))) {
      names.add(String.valueOf(sensor.get("name")));
      if (name.equals(names.get(names.size() - 1))) {
        return sensor;
      }
    }
    throw refusal.apply(
        name.isEmpty()
            ? "name the sensor too, as in sensor.T1.depth_m."
            : "no sensor is named " + name + ". " + Spelling.advice(name, names));
  }

  /** Whether, in this table, a dotted key is one key that names a value elsewhere in the rig. */
  private static boolean holdsWholeKey(String table, String key) {
    return table.equals("uncertainty") || (table.equals("simulator") && Simulation.isPath(key));
  }

  /** Told of a key that is spelled twice. */
  interface Repeat {
    void found(String key, int line);
  }

  /** Respells nested keys of [uncertainty] and [simulator] as single dotted keys. */
  static void flatten(Table root, Repeat repeat) {
    for (String name : List.of("uncertainty", "simulator")) {
      if (root.get(name) instanceof Table table) {
        Table nested = table.copy();
        table.entries.clear();
        for (Map.Entry<String, Table.Entry> entry : nested.entries.entrySet()) {
          if (holdsWholeKey(name, entry.getKey() + ".")) {
            addFlat(table, entry.getKey(), entry.getValue(), repeat);
          } else {
            table.entries.put(entry.getKey(), entry.getValue());
          }
        }
      }
    }
  }

  private static void addFlat(Table flat, String key, Table.Entry entry, Repeat repeat) {
    List<Table> tables = Table.tablesOf(entry.value());
    if (tables.isEmpty() && flat.entries.put(key, entry) != null) {
      repeat.found(key, entry.line());
    }
    for (Table inner : tables) {
      Table.Entry name =
          List.of("sensor", "layer").contains(key) ? inner.entries.remove("name") : null;
      String prefix = name == null ? key + "." : key + "." + name.value() + ".";
      inner.entries.forEach((innerKey, value) -> addFlat(flat, prefix + innerKey, value, repeat));
    }
  }
}
