package io.lambdarig.app.rig;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * A rig reduced to its heater's wiring, which is all that switching off needs. Its specimen and its
 * sensor are stand-ins.
 */
public final class HeaterRig {
  private static final String HEATER = "heater";
  private static final Set<String> NOT_WIRING =
      Set.of("schedule", Spellings.SCHEDULE_WATTS, "gain", "max_flux_w_m2", "area_m2");

  private HeaterRig() {}

  /** Reads the heater of a rig file whose other tables may be wrong. */
  static Rig read(Path path, List<String> overrides) {
    Path file = Rig.fileAt(path);
    Table whole = RigText.parse(file, RigText.read(file));
    for (String override : overrides) {
      Overrides.apply(whole, override);
    }
    Table simulator = new Table(Table.NOWHERE);
    if (whole.get("simulator") instanceof Table given
        && given.get("chips") instanceof Boolean chips) {
      simulator.put("chips", chips, given.line);
    }
    return around(file, wiring(whole), simulator);
  }

  /**
   * The wiring as words for {@link #fromWords}. Each is key=number or key:text, so that the guard
   * need not load a TOML parser.
   */
  public static List<String> toWords(Rig rig) {
    List<String> words = new ArrayList<>();
    wiring(rig.table())
        .entries
        .forEach(
            (key, entry) -> {
              if (entry.value() instanceof Number number) {
                words.add(key + "=" + number);
              } else if (entry.value() instanceof String text) {
                words.add(key + ":" + (key.equals("port") ? absolute(rig, text) : text));
              } else if (entry.value() instanceof List<?> lines) {
                words.add(
                    key + ":" + String.join("\n", lines.stream().map(Object::toString).toList()));
              }
            });
    return words;
  }

  public static Rig fromWords(List<String> words) {
    Table heater = new Table(Table.COMMAND_LINE);
    for (String word : words) {
      String[] parts = word.split("[=:]", 2);
      boolean text = word.charAt(parts[0].length()) == ':';
      heater.put(parts[0], text ? parts[1] : number(parts[1]), Table.COMMAND_LINE);
    }
    return around(Path.of("command line"), heater, new Table(Table.NOWHERE));
  }

  /** A whole number stays one, since it may stand for text, as in {@code argument = 5}. */
  private static Object number(String digits) {
    if (digits.matches("-?\\d+")) {
      return Long.valueOf(digits);
    }
    return Double.valueOf(digits);
  }

  /** A relative path starts at the rig file's folder, which the words do not carry. */
  private static String absolute(Rig rig, String port) {
    return port.matches("COM\\d+|[^/]+:\\d+/?|.*://.*")
        ? port
        : rig.section(HEATER)
            .optionalPath("port")
            .map(path -> path.toAbsolutePath().toString())
            .orElse(port);
  }

  private static Table wiring(Table whole) {
    Table heater = whole.get(HEATER) instanceof Table given ? given.copy() : new Table(whole.line);
    heater.entries.keySet().removeAll(NOT_WIRING);
    return heater;
  }

  private static Rig around(Path file, Table heater, Table simulator) {
    Table specimen = new Table(Table.NOWHERE);
    specimen.put("thickness_m", 0.01, Table.NOWHERE);
    specimen.put("heat_capacity_j_m3k", 1e6, Table.NOWHERE);
    Table sensor = new Table(Table.NOWHERE);
    sensor.put("name", "T", Table.NOWHERE);
    sensor.put("depth_m", 0.0, Table.NOWHERE);
    Table top = new Table(Table.NOWHERE);
    top.put("specimen", specimen, Table.NOWHERE);
    top.put("sensor", List.of(sensor), Table.NOWHERE);
    top.put("simulator", simulator, simulator.line);
    top.put(HEATER, heater, heater.line);
    return new Rig(file, "", top);
  }
}
