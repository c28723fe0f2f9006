package io.lambdarig.app.rig;

import static io.lambdarig.app.rig.SlabReader.CONDUCTIVITY;
import static io.lambdarig.app.rig.SlabReader.HEAT_CAPACITY;

import io.lambdarig.app.rig.internal.Material;
import io.lambdarig.app.rig.internal.Materials;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The other ways to state a heat capacity and a schedule. They are turned into the model's own keys
 * once, so no reader knows of them.
 */
final class Spellings {
  static final String MATERIAL = "material";
  static final String DENSITY = "density_kg_m3";
  static final String SPECIFIC_HEAT = "specific_heat_j_kgk";

  /** The table that keeps what a material supplied, so that a saved rig outlives the catalogue. */
  static final String FIGURES = "material_figures";

  static final String DENSITY_SHARE = "density_share";
  static final String SPECIFIC_HEAT_SHARE = "specific_heat_share";
  static final String SCHEDULE = "schedule";
  static final String SCHEDULE_WATTS = "schedule_w";

  static final List<Keys> KEYS =
      List.of(Keys.table("heater", SCHEDULE_WATTS), figuresOf("specimen"), figuresOf("layer"));

  private static final Range KG_PER_M3 =
      new Range(0.01, 1e5, "a density in kg/m³ (1.18 g/cm³ is 1180)");
  private static final Range JOULES_PER_KG_KELVIN =
      new Range(0.1, 1e6, "a specific heat in J/(kg·K) (1.5 J/(g·K) is 1500)");

  /** For each key, those that cannot stand beside it. */
  private static final Map<String, List<String>> RIVALS =
      Map.of(
          HEAT_CAPACITY, List.of(MATERIAL, DENSITY, SPECIFIC_HEAT),
          MATERIAL, List.of(HEAT_CAPACITY),
          DENSITY, List.of(HEAT_CAPACITY),
          SPECIFIC_HEAT, List.of(HEAT_CAPACITY),
          SCHEDULE, List.of(SCHEDULE_WATTS),
          SCHEDULE_WATTS, List.of(SCHEDULE));

  /** Drops the last bit of a product or quotient, so that 7 W on 0.07 m² is 100 W/m². */
  private static final MathContext TIDY = new MathContext(14);

  private Spellings() {}

  private static Keys figuresOf(String table) {
    return Keys.table(
        table + "." + FIGURES,
        MATERIAL,
        DENSITY,
        SPECIFIC_HEAT,
        CONDUCTIVITY,
        DENSITY_SHARE,
        SPECIFIC_HEAT_SHARE);
  }

  /** Adds the model's keys to a rig's tables, as derived ones, and each material's figures. */
  static Section resolve(Path file, Table root) {
    Section rig = new Section(file, "", root);
    resolveMaterial(rig.section("specimen"), Material.CAUTIOUS_SHARE);
    for (Section layer : rig.sections("layer")) {
      resolveMaterial(layer, 1);
    }
    resolveSchedule(rig.section("heater"));
    return rig;
  }

  private static void resolveMaterial(Section body, double conductivityShare) {
    Table table = body.table();
    table.forgetDerived();
    refuseRivals(body, HEAT_CAPACITY);
    if (body.has(MATERIAL)) {
      Section figures = figures(body);
      table.derive(DENSITY, figures.number(DENSITY, KG_PER_M3), MATERIAL);
      table.derive(SPECIFIC_HEAT, figures.number(SPECIFIC_HEAT, JOULES_PER_KG_KELVIN), MATERIAL);
      double typical = figures.number(CONDUCTIVITY, SlabReader.LAMBDA);
      table.derive(CONDUCTIVITY, tidy(conductivityShare * typical), MATERIAL);
    } else {
      table.entries.remove(FIGURES);
    }
    if (body.has(DENSITY) || body.has(SPECIFIC_HEAT)) {
      double density = body.number(DENSITY, KG_PER_M3);
      Object capacity;
      if (body.isList(SPECIFIC_HEAT)) {
        capacity = scaled(SlabReader.rows(body, SPECIFIC_HEAT, JOULES_PER_KG_KELVIN), density);
      } else {
        capacity = tidy(density * body.number(SPECIFIC_HEAT, JOULES_PER_KG_KELVIN));
      }
      table.derive(HEAT_CAPACITY, capacity, body.spelling(SPECIFIC_HEAT));
    }
  }

  /** Those that the file keeps for this material, or else the catalogue's. */
  private static Section figures(Section body) {
    if (!body.section(FIGURES).text(MATERIAL, "?").equalsIgnoreCase(body.text(MATERIAL).strip())) {
      String name = body.text(MATERIAL);
      Material material =
          Materials.named(name)
              .orElseThrow(
                  () ->
                      body.ownError(
                          MATERIAL, "is " + body.quote(MATERIAL) + ". " + Materials.advice(name)));
      Table figures = new Table(Table.NOWHERE);
      figures.put(MATERIAL, material.name(), Table.NOWHERE);
      figures.put(DENSITY, material.densityKgPerM3(), Table.NOWHERE);
      figures.put(SPECIFIC_HEAT, material.specificHeatJoulesPerKgKelvin(), Table.NOWHERE);
      figures.put(CONDUCTIVITY, material.conductivityWattsPerMetreKelvin(), Table.NOWHERE);
      figures.put(DENSITY_SHARE, material.densityShare(), Table.NOWHERE);
      figures.put(SPECIFIC_HEAT_SHARE, Material.SPECIFIC_HEAT_SHARE, Table.NOWHERE);
      body.table().put(FIGURES, figures, Table.NOWHERE);
    }
    return body.section(FIGURES);
  }

  private static void resolveSchedule(Section heater) {
    heater.table().forgetDerived();
    refuseRivals(heater, SCHEDULE);
    if (!heater.has(SCHEDULE_WATTS)) {
      return;
    }
    String shape = "[[time_s, watts], …]";
    if (heater.isText(SCHEDULE_WATTS)) {
      throw heater.wrong(SCHEDULE_WATTS, shape + ", or else schedule = \"auto\"");
    }
    double[][] columns = heater.columns(SCHEDULE_WATTS, shape, Range.NOT_NEGATIVE, Range.ANY);
    if (!heater.has("area_m2")) {
      throw heater.wrong("area_m2", "the heated area, which turns schedule_w into a flux");
    }
    double perM2 = 1 / heater.number("area_m2", Range.POSITIVE);
    heater.table().derive(SCHEDULE, scaled(columns, perM2), SCHEDULE_WATTS);
  }

  private static void refuseRivals(Section section, String key) {
    for (String rival : RIVALS.getOrDefault(key, List.of())) {
      if (section.has(key) && section.has(rival)) {
        throw section.error(rival, "and " + key + " state the same thing twice; keep one of them.");
      }
    }
  }

  private static List<List<Double>> scaled(double[][] columns, double factor) {
    List<List<Double>> rows = new ArrayList<>();
    for (int row = 0; row < columns[0].length; row++) {
      rows.add(List.of(columns[0][row], tidy(factor * columns[1][row])));
    }
    return rows;
  }

  private static double tidy(double value) {
    return BigDecimal.valueOf(value).round(TIDY).doubleValue();
  }

  /** Removes what an override makes contradictory or stale. */
  static void makeRoomFor(Overrides.Change override, Table root) {
    if (override.table().equals(root.get("uncertainty"))) {
      return;
    }
    Predicate<Table.Entry> ofTheFile = entry -> entry.line() != Table.COMMAND_LINE;
    displace(override, entry -> true, ofTheFile);
    Table specimen = override.table();
    if (!specimen.equals(root.get("specimen"))) {
      return;
    }
    if (Stream.of(DENSITY, SPECIFIC_HEAT)
        .map(specimen.entries::get)
        .allMatch(entry -> entry != null && !ofTheFile.test(entry))) {
      remove(specimen, "", List.of(MATERIAL), ofTheFile);
    }
    if (changesMaterial(override) && root.get("simulator") instanceof Table truth) {
      for (String prefix : List.of("", "specimen.")) {
        List<String> stale = List.of(MATERIAL, DENSITY, SPECIFIC_HEAT, HEAT_CAPACITY, CONDUCTIVITY);
        remove(truth, prefix, stale, ofTheFile);
      }
    }
  }

  /**
   * After a key is set, removes the keys that state the same thing and those that belonged to the
   * material before. That material's λ must go, or a foam would be forecast as the steel before it.
   *
   * @param yields which entries may be removed for stating the same thing
   * @param isOlder which entries date from the material before
   */
  static void displace(
      Overrides.Change change, Predicate<Table.Entry> yields, Predicate<Table.Entry> isOlder) {
    Table table = change.table();
    String prefix = change.key().substring(0, change.key().lastIndexOf('.') + 1);
    String key = change.key().substring(prefix.length());
    remove(table, prefix, RIVALS.getOrDefault(key, List.of()), yields);
    if (key.equals(MATERIAL)) {
      remove(table, prefix, List.of(DENSITY, SPECIFIC_HEAT), isOlder);
    }
    if (changesMaterial(change)) {
      remove(table, prefix, List.of(CONDUCTIVITY), isOlder);
    }
  }

  private static boolean changesMaterial(Overrides.Change change) {
    return ("." + change.key()).endsWith("." + MATERIAL)
        && !String.valueOf(change.table().get(change.key()))
            .equalsIgnoreCase(String.valueOf(change.replaced()));
  }

  private static void remove(
      Table table, String prefix, List<String> keys, Predicate<Table.Entry> which) {
    for (String key : keys) {
      table.entries.computeIfPresent(prefix + key, (k, entry) -> which.test(entry) ? null : entry);
    }
  }
}
