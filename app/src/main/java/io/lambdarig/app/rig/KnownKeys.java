package io.lambdarig.app.rig;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.Spelling;
import io.lambdarig.app.internal.drivers.DriverCatalogue;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Every key of the rig file, and the check that a file has no others. */
final class KnownKeys {
  static final List<Keys> ALL = all();

  private KnownKeys() {}

  private static List<Keys> all() {
    List<Keys> all = new ArrayList<>(Rig.KEYS);
    all.addAll(SlabReader.KEYS);
    all.addAll(Labels.KEYS);
    all.addAll(Spellings.KEYS);
    all.addAll(IdentificationReader.KEYS);
    all.addAll(Simulation.KEYS);
    all.addAll(TableKeys.LOG);
    all.add(TableKeys.LIMITS);
    all.addAll(TableKeys.ofDrivers(DriverCatalogue.ALL));
    all.add(TableKeys.GUARD);
    all.addAll(TableKeys.MQTT);

    return List.copyOf(all);
  }

  /** Refuses an unknown key, and notes one that belongs to a driver other than the table's. */
  static void check(Section section, String table, List<String> notes) {
    check(ALL, section, table, notes);
  }

  /** The same for a file that has these keys. */
  static void check(List<Keys> known, Section section, String table, List<String> notes) {
    Set<String> tables = tablesIn(known, table);
    for (String key : section.keys()) {
      String path = table.isEmpty() ? key : table + "." + key;
      if (tables.contains(key)) {
        if (!path.equals("uncertainty")) { // Its keys depend on the slab.
          for (Section inner : section.sections(key)) {
            check(known, inner, path, notes);
          }
        }
      } else if (!(table.equals("simulator") && Simulation.isTrueValue(key))) {
        checkKey(known, section, table, key, notes);
      }
    }
  }

  private static void checkKey(
      List<Keys> known, Section section, String table, String key, List<String> notes) {
    List<String> drivers = new ArrayList<>();
    for (Keys keys : known) {
      if (keys.table().equals(table) && keys.names().contains(key)) {
        drivers.add(keys.driver());
      }
    }
    if (drivers.isEmpty()) {
      throw unknown(known, section, table, key);
    }
    if (!drivers.contains("")
        && !drivers.contains(section.text("driver", "").strip().toLowerCase(Locale.ROOT))) {
      notes.add(
          section.describe(key, "is ignored; it needs driver = " + String.join(" or ", drivers))
              + ".");
    }
  }

  private static BadInput unknown(List<Keys> known, Section section, String table, String key) {
    Set<String> choices = new LinkedHashSet<>();
    Set<String> homes = new LinkedHashSet<>();
    for (Keys keys : known) {
      if (keys.table().equals(table)) {
        choices.addAll(keys.names());
      } else if (keys.names().contains(key)) {
        homes.add(heading(keys.table()));
      }
    }
    choices.addAll(tablesIn(known, table));
    if (table.equals("simulator")) {
      choices.addAll(SlabReader.SPECIMEN.names());
    }
    String advice =
        homes.isEmpty()
            ? Spelling.advice(key, choices)
            : "It belongs " + String.join(" or ", homes) + ".";
    String meant = homes.isEmpty() ? Spelling.nearMiss(key, choices).orElse(key) : key;
    advice += hasAnotherUnit(key, meant) ? " If the value is in another unit, convert it." : "";
    return section.error(key, "is not a known key. " + advice, Mistake.Kind.UNKNOWN_KEY, meant);
  }

  /** As thickness_mm has beside thickness_m, where mending the key alone would keep the slip. */
  private static boolean hasAnotherUnit(String key, String meant) {
    int unit = meant.lastIndexOf('_') + 1;
    return !key.equals(meant)
        && unit > 0
        && key.startsWith(meant.substring(0, unit))
        && meant.substring(unit).matches("[acksvw]|m[23]?k?|kgk|ohm");
  }

  private static String heading(String table) {
    return switch (table) {
      case "" -> "at the top, before the first table";
      case "sensor", "layer" -> "under [[" + table + "]]";
      default -> "under [" + table + "]";
    };
  }

  private static Set<String> tablesIn(List<Keys> known, String table) {
    String prefix = table.isEmpty() ? "" : table + ".";
    Set<String> tables = new LinkedHashSet<>();
    for (Keys keys : known) {
      if (keys.table().length() > prefix.length() && keys.table().startsWith(prefix)) {
        tables.add(keys.table().substring(prefix.length()).split("\\.", 2)[0]);
      }
    }
    return tables;
  }

  /** Whether this key, in any table, holds a credential. */
  static boolean isSecret(String key) {
    for (Keys keys : ALL) {
      if (keys.secret() && keys.names().contains(key)) {
        return true;
      }
    }
    return false;
  }
}
