package io.lambdarig.app.rig;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.solver.identify.Calibration;
import io.lambdarig.solver.identify.Identification;
import io.lambdarig.solver.internal.Internal;
import io.lambdarig.solver.slab.Scheme;
import io.lambdarig.solver.slab.Slab;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** A rig file, read and checked, with the command line's overrides applied. */
public final class Rig {
  static final List<Keys> KEYS =
      List.of(
          Keys.table("", "id", "format", CalibrationFile.KEY),
          Keys.table("heater", "max_flux_w_m2", "area_m2", "resistance_ohm", "driver"),
          Keys.table("sensor", "column", "unit", "driver"),
          Keys.table("run", "sample_period_s", "duration_s", "target_precision"));

  /** The newest layout of the file that this version reads. */
  private static final int FORMAT = 1;

  private final Path file;
  private final String source;
  private final Table table;
  private final Section top;
  private final List<String> notes = new ArrayList<>();
  private final String id;
  private final Identification identification;
  private final Scheme scheme;
  private final Optional<CalibrationFile> calibration;

  private final OptionalDouble areaM2;
  private final OptionalDouble resistanceOhms;
  private final OptionalDouble maxFluxWattsPerM2;
  private final OptionalDouble samplePeriodSeconds;
  private final OptionalDouble durationSeconds;
  private final OptionalDouble targetPrecision;

  Rig(Path file, String source, Table table) {
    this.file = file;
    this.source = source;
    this.table = table;
    top = new Section(file, "", table);
    // These two end the reading at once: the other keys of such a file are not judged.
    if (top.integer("format", 1, Integer.MAX_VALUE, 1) > FORMAT) {
      String problem = "is newer than " + FORMAT + ", which this version reads. Upgrade LambdaRig.";
      throw new BadInput(top.describe("format", problem));
    }
    if (top.has("problem")) {
      String problem = "belongs in a 2-D or 3-D case. Give this file to `lambdarig solve`.";
      throw new BadInput(top.describe("problem", problem));
    }
    KnownKeys.check(top, "", notes);
    id = top.text("id", "rig");
    if (!id.matches("[A-Za-z0-9][A-Za-z0-9_-]{0,63}")) {
      throw top.wrong(
          "id",
          "up to 64 of A-Z, a-z, 0-9, - and _, such as \"bench-1\"; it names topics and folders");
    }
    Slab slab = SlabReader.read(Spellings.resolve(file, table), notes);
    calibration = CalibrationFile.of(top, slab);
    Calibration constants = calibration.map(CalibrationFile::calibration).orElse(Calibration.NONE);
    identification = IdentificationReader.read(top, slab, constants, notes);
    scheme = MethodReader.read(top.section("identify"), identification, notes);

    Section heater = top.section("heater");
    areaM2 = heater.optionalNumber("area_m2", Range.POSITIVE);
    resistanceOhms = heater.optionalNumber("resistance_ohm", Range.POSITIVE);
    maxFluxWattsPerM2 = heater.optionalNumber("max_flux_w_m2", Range.POSITIVE);
    Section run = top.section("run");
    samplePeriodSeconds = run.optionalNumber("sample_period_s", Range.between(1e-6, 1e6));
    durationSeconds = run.optionalNumber("duration_s", Range.between(1e-6, 1e9));
    targetPrecision =
        run.optionalNumber(
            "target_precision",
            new Range(1e-9, 0.25, "σ/λ as a fraction up to 0.25 (0.2 % is 0.002)"));
  }

  /**
   * Reads a rig file, or the rig.toml of a folder.
   *
   * @param overrides each a {@code key=value}
   */
  public static Rig read(Path path, List<String> overrides) {
    return read(path, overrides, List.of());
  }

  /** The same, with {@link #parse(Path, String, List, List) further checks}. */
  @Internal
  public static Rig read(Path path, List<String> overrides, List<Consumer<Rig>> checks) {
    Path file = fileAt(path);
    if (Files.isDirectory(path) && Files.notExists(file)) {
      throw new BadInput(
          "There is no " + file + ". Name a rig file, or the folder of a single run.");
    }
    return parse(file, RigText.read(file), overrides, checks);
  }

  static Path fileAt(Path path) {
    return Files.isDirectory(path) ? path.resolve("rig.toml") : path;
  }

  /** Reads a rig from text; {@code file} is what messages call it. */
  public static Rig parse(Path file, String text, List<String> overrides) {
    return parse(file, text, overrides, List.of());
  }

  /**
   * The same, with the errors of further keys in the one list.
   *
   * @param checks each reads keys that the command will need, and has no other effect
   */
  @Internal
  public static Rig parse(
      Path file, String text, List<String> overrides, List<Consumer<Rig>> checks) {
    Table table = RigText.parse(file, text);
    Overrides.flatten(
        table,
        (key, line) -> {
          throw new BadInput(file + ", line " + line + ": " + key + " is given twice; keep one.");
        });
    for (String override : overrides) {
      Spellings.makeRoomFor(Overrides.apply(table, override), table);
    }
    return checked(file, text, table, checks);
  }

  /**
   * The same rig with other values, as if {@code --set} gave them.
   *
   * @param values by their dotted keys, each a String, Long, Double, Boolean or List of these; an
   *     empty Optional removes its key
   */
  @Internal
  public Rig with(Map<String, ?> values) {
    Map<String, Table.Entry> entries = new LinkedHashMap<>();
    values.forEach((key, value) -> entries.put(key, new Table.Entry(value, Table.COMMAND_LINE)));
    return changed(entries, List.of());
  }

  Rig changed(Map<String, Table.Entry> entries, List<Consumer<Rig>> checks) {
    return changed(file, source, table.copy(), entries, checks);
  }

  static Rig changed(
      Path file,
      String text,
      Table table,
      Map<String, Table.Entry> entries,
      List<Consumer<Rig>> checks) {
    entries.forEach(
        (key, entry) -> {
          Overrides.Change change = Overrides.put(table, key, entry, BadInput::new);
          if (entry.value() instanceof Optional) {
            change.table().entries.remove(change.key());
          } else {
            Spellings.makeRoomFor(change, table);
          }
        });
    Overrides.flatten(table, (key, line) -> {});
    return checked(file, text, table, checks);
  }

  private static Rig checked(Path file, String text, Table table, List<Consumer<Rig>> checks) {
    List<Consumer<Rig>> all = new ArrayList<>(List.of(Simulation::check, Labels::about));
    all.addAll(checks);
    Rig rig = Mistakes.orElseAll(file, table, () -> new Rig(file, text, table), all);
    rig.notes.addAll(IdleKeys.in(rig));
    rig.notes.addAll(KelvinLimits.in(rig));
    return rig;
  }

  Table table() {
    return table;
  }

  public Path file() {
    return file;
  }

  /** Safe in an MQTT topic and as a folder's name. */
  public String id() {
    return id;
  }

  public Identification identification() {
    return identification;
  }

  /** The discretisation that identify.method names, for a fit of a whole log. */
  public Scheme scheme() {
    return scheme;
  }

  public Slab slab() {
    return identification.slab();
  }

  /** A table such as "heater" or "mqtt"; one without keys if the file leaves it out. */
  public Section section(String name) {
    return top.section(name);
  }

  /** The tables of this name, however many the file has. */
  List<Section> tables(String name) {
    return top.sections(name);
  }

  /** The [[sensor]] tables, in the order of the slab's sensors. */
  public List<Section> sensors() {
    return top.sections("sensor");
  }

  /** The [[layer]] tables, in the order of the stack's layers. */
  public List<Section> layers() {
    return top.sections("layer");
  }

  public OptionalDouble areaM2() {
    return areaM2;
  }

  public OptionalDouble resistanceOhms() {
    return resistanceOhms;
  }

  public OptionalDouble maxFluxWattsPerM2() {
    return maxFluxWattsPerM2;
  }

  public OptionalDouble samplePeriodSeconds() {
    return samplePeriodSeconds;
  }

  public OptionalDouble durationSeconds() {
    return durationSeconds;
  }

  /** The σ/λ at which a run ends. */
  public OptionalDouble targetPrecision() {
    return targetPrecision;
  }

  /** Whether the flux is chosen as the run goes; the slab then has no schedule. */
  public boolean heatsAutomatically() {
    return section("heater").isText("schedule");
  }

  /**
   * The slab with no face following a sensor: the specimen itself, rather than the fit's part of
   * it.
   */
  public Slab wholeSlab() {
    return SlabReader.read(Spellings.resolve(file, tableOfWholeSlab()), new ArrayList<>());
  }

  Table tableOfWholeSlab() {
    Table whole = table.copy();
    for (String side : List.of("front", "back")) {
      Table.tablesOf(whole.get(side)).forEach(face -> face.entries.remove(SlabReader.FOLLOWS));
    }
    return whole;
  }

  /** What the file says that has no effect, and any limit that looks like kelvin. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /**
   * The rig as it is in effect, with overrides and a material's figures, and without credentials.
   */
  public String toml() {
    return TomlWriter.write(table.copy(), source);
  }

  /** The same for a folder that holds the {@link #attachments} beside it. */
  @Internal
  public String tomlInRunFolder() {
    Table moved = table.copy();
    calibration.ifPresent(
        unused ->
            moved.entries.computeIfPresent(
                CalibrationFile.KEY,
                (key, entry) -> new Table.Entry(CalibrationFile.NAME_IN_RUN_FOLDER, entry.line())));
    return TomlWriter.write(moved, source);
  }

  /** Whether the file has the key {@code calibration}, if only to set it to false. */
  @Internal
  public boolean namesACalibration() {
    return top.has(CalibrationFile.KEY);
  }

  /** The other files that a fit of this rig needs, as text by their names in a run folder. */
  @Internal
  public Map<String, String> attachments() {
    return calibration
        .map(one -> Map.of(CalibrationFile.NAME_IN_RUN_FOLDER, one.text()))
        .orElse(Map.of());
  }
}
