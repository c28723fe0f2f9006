package io.lambdarig.app.rig;

import java.util.List;

/**
 * Keys that a table of the rig file accepts. Every command checks every key.
 *
 * @param table its dotted path, such as "mqtt", "sensor" or "simulator.fault"; "" is the top
 * @param driver the table's {@code driver} that reads these keys, or "" if they always apply
 * @param secret whether the values must stay out of messages and run folders
 */
public record Keys(String table, String driver, boolean secret, List<String> names) {
  public Keys {
    names = List.copyOf(names);
  }

  public static Keys table(String table, String... names) {
    return new Keys(table, "", false, List.of(names));
  }

  public static Keys driver(String table, String driver, String... names) {
    return new Keys(table, driver, false, List.of(names));
  }

  public static Keys secrets(String table, String... names) {
    return new Keys(table, "", true, List.of(names));
  }
}
