package io.lambdarig.app.rig;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A TOML table that can be edited, and that knows the line on which each key was written. */
final class Table {
  /** The line of what {@code --set} gave. */
  static final int COMMAND_LINE = 0;

  /** The line of a table that is absent, and of the top one. */
  static final int NOWHERE = -1;

  /** A String, Long, Double, Boolean, Table or List of these, and its line from 1. */
  record Entry(Object value, int line) {}

  final Map<String, Entry> entries = new LinkedHashMap<>();
  final int line;

  /** For each key that was worked out and not written, the key that was written in its place. */
  final Map<String, String> derivedFrom = new HashMap<>();

  /** The keys whose values only stand in for mistaken or missing ones. */
  final Set<String> standIns = new HashSet<>();

  Table(int line) {
    this.line = line;
  }

  /** A copy of a parsed table. Within an option's value, lines mean nothing and are not kept. */
  static Table of(TomlTable parsed, int line) {
    Table table = new Table(line);
    for (Map.Entry<String, Object> entry : parsed.entrySet()) {
      TomlPosition position = parsed.inputPositionOf(List.of(entry.getKey()));
      int keyLine = line == COMMAND_LINE || position == null ? line : position.line();
      table.put(entry.getKey(), convert(entry.getValue(), keyLine), keyLine);
    }
    return table;
  }

  private static Object convert(Object value, int line) {
    if (value instanceof TomlTable table) {
      return of(table, line);
    }
    if (value instanceof TomlArray array) {
      List<Object> items = new ArrayList<>();
      for (int i = 0; i < array.size(); i++) {
        items.add(
            convert(array.get(i), line == COMMAND_LINE ? line : array.inputPositionOf(i).line()));
      }
      return items;
    }
    return value instanceof Number || value instanceof Boolean ? value : value.toString();
  }

  @Nullable Object get(String key) {
    Entry entry = entries.get(key);
    return entry == null ? null : entry.value();
  }

  void put(String key, Object value, int keyLine) {
    entries.put(key, new Entry(value, keyLine));
  }

  /** Gives an absent key the value that follows from another key, and that key's line. */
  void derive(String key, Object value, String from) {
    Entry origin = entries.get(from);
    if (origin != null && entries.putIfAbsent(key, new Entry(value, origin.line())) == null) {
      derivedFrom.put(key, from);
    }
  }

  void forgetDerived() {
    entries.keySet().removeAll(derivedFrom.keySet());
    derivedFrom.clear();
  }

  /** The tables that a value holds: itself, the items of a list of tables, or none. */
  static List<Table> tablesOf(@Nullable Object value) {
    List<Table> tables = new ArrayList<>();
    if (value instanceof Table table) {
      tables.add(table);
    } else if (value instanceof List<?> items) {
      for (Object item : items) {
        if (!(item instanceof Table table)) {
          return List.of();
        }
        tables.add(table);
      }
    }
    return tables;
  }

  /** A copy of what was written, in which inner tables can be edited too. */
  Table copy() {
    Table copy = new Table(line);
    entries.forEach((key, entry) -> copy.put(key, copyOf(entry.value()), entry.line()));
    copy.entries.keySet().removeAll(derivedFrom.keySet());
    copy.standIns.addAll(standIns);
    return copy;
  }

  private static Object copyOf(Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(Table::copyOf).toList();
    }
    return value instanceof Table table ? table.copy() : value;
  }
}
