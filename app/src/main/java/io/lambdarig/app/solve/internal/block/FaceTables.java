package io.lambdarig.app.solve.internal.block;

import io.lambdarig.app.rig.Keys;
import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Section;
import io.lambdarig.solver.block.Box;
import io.lambdarig.solver.block.Doubt;
import io.lambdarig.solver.block.Doubt.Source;
import io.lambdarig.solver.block.Exchange;
import io.lambdarig.solver.block.TemperatureField;
import io.lambdarig.solver.curve.Polynomial;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a block's [[face]] tables. A face that none describes is held, and measured. */
final class FaceTables {
  private static final String NAME = "name";
  private static final String TEMPERATURE = "temperature_c";
  private static final String UNIFORM = "uniform";
  private static final String INSULATED = "insulated";
  private static final String FLUX = "flux_w_m2";
  private static final String FLUX_SIGMA = "flux_sigma";
  private static final String CONVECTION = "convection_w_m2k";
  private static final String CONVECTION_SIGMA = "convection_sigma_w_m2k";
  private static final String EMISSIVITY = "emissivity";
  private static final String AMBIENT = "ambient_c";
  private static final String AMBIENT_FROM = "ambient_from";
  private static final String AMBIENT_SIGMA = "ambient_sigma_k";
  private static final String UNKNOWN = "unknown";
  private static final String ALL = "all";
  private static final String SIDES = "sides";
  private static final Range COEFFICIENT = Range.between(0, 1e7);

  static final Range SHARE = new Range(0, 0.5, "a share from 0 to 0.5, such as 0.02 for 2 %");
  static final Keys KEYS =
      Keys.table(
          "face",
          NAME,
          TEMPERATURE,
          UNIFORM,
          INSULATED,
          FLUX,
          FLUX_SIGMA,
          CONVECTION,
          CONVECTION_SIGMA,
          EMISSIVITY,
          AMBIENT,
          AMBIENT_FROM,
          AMBIENT_SIGMA);

  /** The table that applies to a face, by the face's number. */
  private final Map<Integer, Section> tables = new TreeMap<>();

  FaceTables(List<Section> sections) {
    Map<String, Section> byName = new HashMap<>();
    for (Section table : sections) {
      check(table);
      if (byName.put(name(table), table) != null) {
        throw table.error(NAME, "is that of an earlier [[face]]. Put its keys in one table.");
      }
    }
    for (int face = 0; face < Box.FACES; face++) {
      int number = face;
      Stream.of(Box.FACE_NAMES.get(face), face < 4 ? SIDES : ALL, ALL)
          .filter(byName::containsKey)
          .findFirst()
          .map(byName::get)
          .ifPresent(table -> tables.put(number, table));
    }
  }

  private static String name(Section table) {
    return table.choice(
        NAME, Stream.concat(Stream.of(ALL, SIDES), Box.FACE_NAMES.stream()).toList());
  }

  private static void check(Section table) {
    List<String> kinds =
        Stream.of(
                Stream.of(TEMPERATURE).filter(table::has),
                Stream.of(UNIFORM).filter(table::has),
                Stream.of(INSULATED).filter(key -> table.flag(key, false)),
                Stream.of(FLUX, CONVECTION, EMISSIVITY).filter(table::has).limit(1))
            .flatMap(keys -> keys)
            .toList();
    if (kinds.isEmpty()) {
      throw table.error(
          NAME,
          "says nothing of the face. Give insulated = true, flux_w_m2, convection_w_m2k or"
              + " temperature_c; or uniform = true or false for one that is measured.");
    }
    if (kinds.size() > 1) {
      throw table.error(kinds.get(1), "does not go with " + kinds.get(0) + ". Keep one.");
    }
    boolean loses = table.has(CONVECTION) || table.has(EMISSIVITY);
    for (String key : List.of(AMBIENT, AMBIENT_FROM, AMBIENT_SIGMA)) {
      requireFor(table, key, loses, "convection_w_m2k or emissivity");
    }
    requireFor(table, FLUX_SIGMA, table.has(FLUX), FLUX);
    boolean stated = table.has(CONVECTION) && !table.isText(CONVECTION);
    requireFor(table, CONVECTION_SIGMA, stated, "a number in " + CONVECTION);
    if (loses && table.has(AMBIENT) == table.has(AMBIENT_FROM)) {
      throw table.error(
          AMBIENT,
          "or ambient_from must be given, and not both: the air's temperature, or its sensor.");
    }
  }

  private static void requireFor(Section table, String key, boolean applies, String needed) {
    if (table.has(key) && !applies) {
      throw table.error(key, "has no effect without " + needed + ". Give that, or remove it.");
    }
  }

  private static boolean isFree(Section table) {
    return !table.has(TEMPERATURE) && !table.has(UNIFORM);
  }

  private Stream<Section> free() {
    return tables.values().stream().filter(FaceTables::isFree).distinct();
  }

  private Optional<Section> table(int face) {
    return Optional.ofNullable(tables.get(face));
  }

  /** The faces whose temperature is given or measured. */
  Set<Integer> held() {
    return IntStream.range(0, Box.FACES)
        .filter(face -> table(face).filter(FaceTables::isFree).isEmpty())
        .boxed()
        .collect(Collectors.toSet());
  }

  Set<Integer> uniform() {
    Set<Integer> uniform = new HashSet<>(tables.keySet());
    uniform.removeIf(face -> table(face).filter(t -> t.flag(UNIFORM, false)).isEmpty());
    return uniform;
  }

  Optional<TemperatureField> temperature(int face) {
    return table(face).filter(t -> t.has(TEMPERATURE)).map(t -> Formula.field(t, TEMPERATURE));
  }

  /** By the name of each sensor that reads the air: the names of the tables that use it. */
  Map<String, Set<String>> airSensors() {
    return free()
        .filter(table -> table.has(AMBIENT_FROM))
        .collect(
            Collectors.groupingBy(
                table -> table.text(AMBIENT_FROM),
                TreeMap::new,
                Collectors.mapping(FaceTables::name, Collectors.toSet())));
  }

  /** Whether a known flow of heat sets the scale of c and λ, so that neither needs a pin. */
  boolean setTheScale() {
    return free()
        .anyMatch(
            table ->
                table.isText(FLUX)
                    || table.isRows(FLUX)
                    || table.number(FLUX, Range.ANY, 0) != 0
                    || coefficient(table, CONVECTION).orElse(0) > 0
                    || coefficient(table, EMISSIVITY).orElse(0) > 0);
  }

  /** The times at which a flux jumps. */
  double[] jumpsSeconds() {
    return free()
        .filter(table -> table.has(FLUX))
        .flatMapToDouble(table -> Formula.flux(table, FLUX).jumpsSeconds())
        .toArray();
  }

  /** Refuses any unknown, for a simulation. */
  void requireAllGiven() {
    for (Section table : free().toList()) {
      for (String key : List.of(CONVECTION, EMISSIVITY)) {
        if (coefficient(table, key).isEmpty()) {
          throw table.error(key, "is unknown, so the simulator cannot use it. Give a number.");
        }
      }
    }
  }

  /**
   * The faces that are not held.
   *
   * @param air the readings of the sensor of this name, if there is one
   */
  Map<Integer, Exchange> exchanges(Function<String, Optional<TemperatureField>> air) {
    Map<Integer, Exchange> exchanges = new TreeMap<>();
    tables.forEach(
        (face, table) -> {
          if (isFree(table)) {
            exchanges.put(
                face,
                new Exchange(
                    name(table),
                    table.has(FLUX) ? Formula.flux(table, FLUX) : (x, y, z, from, to) -> 0,
                    coefficient(table, CONVECTION),
                    coefficient(table, EMISSIVITY),
                    ambient(table, air),
                    table.number(FLUX_SIGMA, SHARE, 0),
                    table.number(
                        CONVECTION_SIGMA,
                        new Range(
                            0,
                            coefficient(table, CONVECTION).orElse(0),
                            "no more than " + CONVECTION),
                        0)));
          }
        });
    return exchanges;
  }

  private static TemperatureField ambient(
      Section table, Function<String, Optional<TemperatureField>> air) {
    if (!table.has(AMBIENT_FROM)) {
      return table.has(AMBIENT) ? Formula.field(table, AMBIENT) : (x, y, z, t) -> 0;
    }
    return air.apply(table.text(AMBIENT_FROM))
        .orElseThrow(
            () ->
                table.wrong(
                    AMBIENT_FROM, "the name of a [[sensor]] in readings.file that has no place"));
  }

  /** Empty if it is to be estimated. */
  private static OptionalDouble coefficient(Section table, String key) {
    Range range = key.equals(EMISSIVITY) ? Range.between(0, 1) : COEFFICIENT;
    if (!table.isText(key)) {
      return OptionalDouble.of(table.number(key, range, 0));
    }
    if (!table.text(key).equalsIgnoreCase(UNKNOWN)) {
      throw table.wrong(key, range.wanted() + ", or \"unknown\" to have it estimated");
    }
    return OptionalDouble.empty();
  }

  /** The stated uncertainty of each table's ambient. */
  List<Doubt> doubts() {
    List<Doubt> doubts = new ArrayList<>();
    for (Section table : free().toList()) {
      double kelvin = table.number(AMBIENT_SIGMA, Range.between(0, 1000), 0);
      Set<String> names = Set.of(name(table));
      String key = "face." + name(table) + "." + AMBIENT;
      if (kelvin > 0) {
        doubts.add(
            Doubt.of(
                Source.stated(key, kelvin),
                key,
                stated -> stated.withAmbientRaised(names, Polynomial.of(kelvin))));
      }
    }
    return doubts;
  }
}
