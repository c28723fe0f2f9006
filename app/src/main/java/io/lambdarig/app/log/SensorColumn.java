package io.lambdarig.app.log;

import static io.lambdarig.solver.curve.Physics.ABSOLUTE_ZERO_CELSIUS;

import io.lambdarig.app.log.internal.AssumedCelsius;
import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Section;
import io.lambdarig.device.its90.Thermocouple;
import io.lambdarig.protocol.log.Column;
import io.lambdarig.protocol.log.Column.Role;
import io.lambdarig.protocol.log.Columns;
import io.lambdarig.protocol.log.LogException;
import io.lambdarig.protocol.log.LogReader;
import io.lambdarig.protocol.log.Unit;
import io.lambdarig.protocol.log.UnitDoubt;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** One sensor's column, read in °C. */
final class SensorColumn {

  /** No contact sensor survives this, so it is a logger's code, such as 9999. */
  private static final double HOTTEST_CELSIUS = 4000;

  /** A first reading this near the rig's initial temperature agrees with it. */
  private static final double NEAR_KELVIN = 4;

  private static final double FAR_KELVIN = 25;

  /** Colder than liquid nitrogen. */
  private static final double COLDEST_LIKELY_KELVIN = 70;

  private final LogReader log;
  private final Section sensor;
  private final Column column;
  private final @Nullable Column age;
  private final boolean unitIsStated;
  private final Unit unit;
  private final boolean isSignal;
  private final boolean isDifference;
  private final @Nullable Thermocouple thermocouple;
  private final @Nullable Column coldJunction;
  private double coldJunctionCelsius = Double.NaN;
  private double firstValue = Double.NaN;
  private boolean hasReading;

  /**
   * With {@code inCelsius}, LambdaRig wrote the log and the sensor's unit does not apply. A signal
   * is read as it stands.
   */
  SensorColumn(LogReader log, Section sensor, Column column, boolean inCelsius, boolean isSignal)
      throws LogException {
    this.log = log;
    this.sensor = sensor;
    this.column = column;
    this.isSignal = isSignal;
    age = log.columns().ageOf(column).orElse(null);
    Optional<Unit> stated =
        isSignal
            ? Optional.empty()
            : LogKeys.unit(sensor, "unit", Unit.Kind.TEMPERATURE, Unit.Kind.VOLTAGE);
    unitIsStated = inCelsius || isSignal || stated.isPresent();
    isDifference = !unitIsStated && column.isDifference();
    unit =
        inCelsius || isSignal
            ? Unit.CELSIUS
            : stated.isPresent() ? stated(stated.get()) : fromHeading();
    if (unit.kind() != Unit.Kind.VOLTAGE) {
      thermocouple = null;
      coldJunction = null;
      return;
    }
    if (!sensor.has("thermocouple") && column.thermocouple().isEmpty()) {
      throw sensor.error(
          "thermocouple",
          "is missing, and %s of %s is in %s. Give the thermocouple's letter, such as \"K\"."
              .formatted(column.title(), log.file(), unit.symbol()));
    }
    thermocouple =
        Thermocouple.valueOf(
            sensor.choice(
                "thermocouple", Thermocouple.letters(), column.thermocouple().orElse("")));
    if (sensor.has("cold_junction_column")) {
      coldJunction =
          log.columns().find(sensor.text("cold_junction_column"), key("cold_junction_column"));
      if (coldJunction.unit().filter(u -> u.kind() != Unit.Kind.TEMPERATURE).isPresent()) {
        throw sensor.wrong("cold_junction_column", "a column of temperatures");
      }
    } else {
      coldJunction = null;
      coldJunctionCelsius = sensor.number("cold_junction_c", Range.between(-200, 200), 0);
      if (!sensor.has("cold_junction_c")) {
        log.notes()
            .add(
                "voltages were converted with the cold junction at 0 °C; if it was not, set each"
                    + " sensor's cold_junction_c or cold_junction_column");
      }
    }
  }

  /** The column that a sensor's {@code column} or {@code name} stands for. */
  static Column find(LogReader log, Section sensor, boolean byNameFirst) throws LogException {
    Columns columns = log.columns();
    String key = sensor.name() + ".column";
    String name = sensor.text("name");
    String wanted = sensor.text("column", name);
    // A number without quotes is a place if there is such a place, else a channel such as 101.
    Optional<Column> found =
        sensor.has("column") && !sensor.isText("column") && !byNameFirst
            ? columns.numbered(wanted)
            : Optional.empty();
    if (found.isEmpty()) {
      found = columns.named(wanted, key);
    }
    if (found.isEmpty() && sensor.has("column")) {
      found = byNameFirst ? columns.named(name, key) : columns.numbered(wanted);
    }
    Column column = found.orElseThrow(() -> columns.notFound(wanted, key));
    if (column.role() == Role.TIME || column.role() == Role.FLUX) {
      String role = column.role().name().toLowerCase(Locale.ROOT);
      throw new LogException(
          log.file(),
          "sensor " + name + " would read " + column.title() + ", which holds the " + role,
          "Set " + key + ", counting all columns from 1, or log." + role + "_column");
    }
    if (column.role() == Role.OTHER && log.hasSeries() && !log.isSeries(column)) {
      throw columns.notFound(wanted, key); // It would mix the readings of several sensors.
    }
    return column;
  }

  private Unit stated(Unit stated) {
    Unit written = column.unit().orElse(stated);
    boolean sameSize = column.isDifference() && written == Unit.KELVIN && stated == Unit.CELSIUS;
    if (written != stated && !sameSize) {
      log.notes()
          .add(
              "%s says %s, but is read in %s as %s says"
                  .formatted(column.title(), written.symbol(), stated.symbol(), key("unit")));
    }
    return stated;
  }

  private Unit fromHeading() throws LogException {
    Unit written = column.unit().orElse(Unit.CELSIUS);
    if (column.hasForeignUnit()) {
      throw new LogException(
          log.file(),
          column.title() + " is in " + column.unitText() + ", which is not °C, K, °F or a voltage",
          "Convert the column, or set " + key("column") + " to another");
    }
    if (written.kind() != Unit.Kind.TEMPERATURE && written.kind() != Unit.Kind.VOLTAGE) {
      throw new LogException(
          log.file(),
          column.title() + " is in " + written.symbol() + ", which is no temperature",
          "Set " + key("column") + " or " + key("unit"));
    }
    if (written != Unit.CELSIUS || (column.unit().isEmpty() && !column.unitText().isEmpty())) {
      log.notes()
          .add(
              "%s was read %sin %s; set %s to change this"
                  .formatted(
                      column.title(),
                      isDifference ? "as a rise " : "",
                      written.symbol(),
                      key("unit")));
    }
    return written;
  }

  /** The current row's reading, or NaN. */
  double celsius() throws LogException {
    if (coldJunction != null) {
      double now = coldJunction.unit().orElse(Unit.CELSIUS).toBase(log.value(coldJunction));
      coldJunctionCelsius = Double.isNaN(now) ? coldJunctionCelsius : now;
    }
    double value = log.value(column);
    if (Double.isNaN(value)) {
      return value;
    }
    double celsius = isDifference ? unit.differenceToBase(value) : unit.toBase(value);
    if (thermocouple != null) {
      celsius = thermocouple.celsius(unit.toBase(value), coldJunctionCelsius);
    }
    if (!isSignal && !(celsius > ABSOLUTE_ZERO_CELSIUS && celsius < HOTTEST_CELSIUS)) {
      log.notes().add(log.line(), column.title() + " is no possible temperature, read as missing");
      return Double.NaN;
    }
    firstValue = hasReading ? firstValue : value;
    hasReading = true;
    return celsius;
  }

  /** How long before the current row's time the reading was taken. */
  double ageSeconds() throws LogException {
    return age == null ? 0 : log.value(age);
  }

  Column column() {
    return column;
  }

  boolean hasReading() {
    return hasReading;
  }

  boolean isAssumedCelsius() {
    return !unitIsStated && column.unit().isEmpty();
  }

  boolean startsLikeARoomInKelvin() {
    return isAssumedCelsius() && !isDifference && AssumedCelsius.isARoomInKelvin(firstValue);
  }

  /** Catches a wrong unit: the first reading matches the rig's start only in another one. */
  void checkUnit(OptionalDouble initialCelsius) throws LogException {
    UnitDoubt doubt = unitIsStated ? null : log.unitDoubt(column).orElse(null);
    if (doubt != null) {
      throw new LogException(
          log.file(), doubt.problem(), "Set " + key("unit") + " to the right one");
    }
    if (thermocouple != null || isSignal || isDifference || !hasReading) {
      return;
    }
    if (initialCelsius.isEmpty()) {
      if (!unitIsStated && unit == Unit.KELVIN && firstValue < COLDEST_LIKELY_KELVIN) {
        throw new LogException(
            log.file(),
            column.title()
                + " starts at "
                + firstValue
                + ", so its K may mean a rise or a type K probe",
            "Set " + key("unit") + " to \"C\" if so, or else to \"K\"");
      }
      if (startsLikeARoomInKelvin()) {
        log.notes().add(column.title() + " was read in °C; if it is in kelvin, set " + key("unit"));
      }
      return;
    }
    double start = initialCelsius.getAsDouble();
    for (Unit other : List.of(Unit.CELSIUS, Unit.KELVIN, Unit.FAHRENHEIT)) {
      if (Math.abs(unit.toBase(firstValue) - start) > FAR_KELVIN
          && Math.abs(other.toBase(firstValue) - start) < NEAR_KELVIN) {
        String problem =
            "%s starts at %s, which matches specimen.initial_temperature_c in %s but not in %s"
                .formatted(column.title(), firstValue, other.symbol(), unit.symbol());
        if (!unitIsStated) {
          throw new LogException(log.file(), problem, "Set " + key("unit") + " to the right one");
        }
        log.notes().add(problem + "; check " + key("unit"));
      }
    }
  }

  private String key(String name) {
    return sensor.name() + "." + name;
  }
}
