package io.lambdarig.app.solve.internal;

import io.lambdarig.app.log.LogKeys;
import io.lambdarig.app.log.internal.AssumedCelsius;
import io.lambdarig.app.rig.Section;
import io.lambdarig.protocol.log.Column;
import io.lambdarig.protocol.log.LogException;
import io.lambdarig.protocol.log.PlainTable;
import io.lambdarig.protocol.log.Unit;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** A table with a row for each reading, whose columns are found by name and read in SI and °C. */
public final class ReadingsTable {
  /**
   * A column and what turns its numbers into the unit that its key names.
   *
   * @param lengthUnit empty unless it holds lengths
   */
  public record Quantity(int column, String lengthUnit, DoubleUnaryOperator toKeyUnit) {
    Quantity(int column, DoubleUnaryOperator toKeyUnit) {
      this(column, "", toKeyUnit);
    }
  }

  private static final Map<String, Double> PER_METRE =
      Map.of("m", 1.0, "cm", 1e2, "mm", 1e3, "um", 1e6, "μm", 1e6, "µm", 1e6, "in", 1 / 0.0254);
  private static final String LENGTH = "(?:pos(?:ition)?|coordinate)?(|m|cm|mm|[uμµ]m|in)";

  private final Path file;
  private final PlainTable table;
  private final Remarks remarks;

  /** Takes the case's [log] table. */
  public ReadingsTable(Path file, Section logKeys, Remarks remarks) throws LogException {
    this.file = file;
    this.remarks = remarks;
    table = new PlainTable(file, LogKeys.options(logKeys));
    table.notes().sentences().forEach(remarks::note);
  }

  public PlainTable table() {
    return table;
  }

  /** The column of the sensors' names. */
  public OptionalInt names() throws LogException {
    OptionalInt own = table.column("name");
    return own.isPresent()
        ? own
        : only("name", c -> key(c.name()).matches("(sensor|probe)(name)?"));
  }

  /** The column for a key such as x_m, which may also be headed "x (mm)". */
  public Optional<Quantity> metres(String key) throws LogException {
    Pattern heading = Pattern.compile(key.charAt(0) + LENGTH);
    OptionalInt found = find(key, column -> heading.matcher(key(column.name())).matches());
    if (found.isEmpty()) {
      return Optional.empty();
    }
    Column column = table.columns().get(found.getAsInt());
    String inName = heading.matcher(key(column.name())).replaceFirst("$1");
    String unit = inName.isEmpty() ? key(column.unitText()) : inName;
    Double perMetre = PER_METRE.get(unit);
    if (perMetre == null) {
      throw new LogException(
          file,
          column.title() + " has no unit of length",
          "Name it " + key + " or " + key + "m, as its numbers are in metres or millimetres");
    }
    return Optional.of(new Quantity(found.getAsInt(), unit, length -> length / perMetre));
  }

  /** The column for temperature_c, which may also be headed "T (°F)". */
  public Optional<Quantity> celsius(String key) throws LogException {
    OptionalInt found =
        find(
            key,
            column ->
                column.label().matches("T|(?i:temp(eratur[ea]?)?\\.?|température)")
                    && column.unit().filter(unit -> unit.kind() == Unit.Kind.TIME).isEmpty());
    if (found.isEmpty()) {
      return Optional.empty();
    }
    Column column = table.asTemperatures(found.getAsInt());
    Unit unit = unit(column, Unit.CELSIUS);
    if (column.unit().isEmpty()) {
      AssumedCelsius.sentence(file, List.of(column)).ifPresent(remarks::assume);
    }
    return Optional.of(new Quantity(found.getAsInt(), unit::toBase));
  }

  /** The column for noise_k. */
  public Optional<Quantity> kelvin(String key) throws LogException {
    OptionalInt found = find(key, column -> column.label().equalsIgnoreCase("noise"));
    if (found.isEmpty()) {
      return Optional.empty();
    }
    Column column = table.columns().get(found.getAsInt());
    if (column.unit().isEmpty() && !column.hasForeignUnit()) {
      remarks.assume(file + " gives no unit for " + column.title() + ", so K is assumed.");
    }
    return Optional.of(new Quantity(found.getAsInt(), unit(column, Unit.KELVIN)::differenceToBase));
  }

  /** The column for time_s. */
  public Optional<Quantity> seconds(String key) throws LogException {
    OptionalInt found = find(key, column -> column.label().matches("t|(?i:time|zeit)"));
    if (found.isEmpty()) {
      return Optional.empty();
    }
    Column column = table.asTimes(found.getAsInt());
    if (column.unit().isEmpty() && !column.unitText().isEmpty()) {
      throw unknownUnit(column, Unit.SECOND);
    }
    if (column.unit().isEmpty()) {
      remarks.assume(file + " gives no unit for " + column.title() + ", so s is assumed.");
    }
    return Optional.of(new Quantity(found.getAsInt(), unit(column, Unit.SECOND)::toBase));
  }

  /** NaN for a missing reading. */
  public double value(int row, Quantity quantity) throws LogException {
    return quantity
        .toKeyUnit()
        .applyAsDouble(table.number(row, quantity.column(), quantity.lengthUnit()));
  }

  private Unit unit(Column column, Unit usual) throws LogException {
    Unit unit = column.unit().orElse(usual);
    if (unit.kind() != usual.kind() || column.hasForeignUnit()) {
      throw unknownUnit(column, usual);
    }
    return unit;
  }

  private LogException unknownUnit(Column column, Unit usual) {
    return new LogException(
        file, column.title() + " is in " + column.unitText(), "Convert it to " + usual.symbol());
  }

  private OptionalInt find(String key, Predicate<Column> otherSpelling) throws LogException {
    OptionalInt own = table.column(key);
    return own.isPresent() ? own : only(key, otherSpelling);
  }

  private OptionalInt only(String key, Predicate<Column> wanted) throws LogException {
    List<Column> found = table.columns().stream().filter(wanted).toList();
    if (found.size() > 1) {
      throw new LogException(
          file,
          key + " may be " + found.get(0).title() + " or " + found.get(1).title(),
          "Keep one");
    }
    return found.stream().mapToInt(column -> column.number() - 1).findFirst();
  }

  private static String key(String text) {
    return text.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
  }
}
