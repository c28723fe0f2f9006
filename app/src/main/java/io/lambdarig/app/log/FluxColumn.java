package io.lambdarig.app.log;

import io.lambdarig.app.rig.Rig;
import io.lambdarig.protocol.log.Column;
import io.lambdarig.protocol.log.Column.Role;
import io.lambdarig.protocol.log.LogException;
import io.lambdarig.protocol.log.LogReader;
import io.lambdarig.protocol.log.Unit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The heater's column, read in W/m². A row without a value keeps the one before. */
final class FluxColumn {
  private static final String OR_SCHEDULE = "log.flux_column = \"none\" uses heater.schedule";
  private static final Pattern LIMIT = Pattern.compile("(?i)limit|alarm|threshold");
  private static final Pattern MEASURED_ELSEWHERE =
      Pattern.compile("(?i)(?<![a-z])(sensor|gauge|back|rear|loss|lost|out|solar)(?![a-z])");
  private static final Pattern OTHER_UNIT =
      Pattern.compile("(?i)btu|(?<![a-z])(k?cal\\W|(ft|in)\\^?[2²])|[(\\[][^)\\]]*/");

  private final LogReader log;
  private final Column column;
  private final Unit unit;
  private final double areaM2;
  private double wattsPerM2 = Double.NaN;

  private FluxColumn(LogReader log, Column column, Unit unit, double areaM2) {
    this.log = log;
    this.column = column;
    this.unit = unit;
    this.areaM2 = areaM2;
  }

  /** Empty if the log has none. */
  static Optional<FluxColumn> find(LogReader log, Rig rig, boolean fromRun) throws LogException {
    Optional<Unit> stated =
        LogKeys.unit(rig.section("log"), "flux_unit", Unit.Kind.FLUX, Unit.Kind.POWER);
    List<Column> found = log.columns().with(Role.FLUX);
    if (found.isEmpty()) {
      return Optional.empty();
    }
    Column column = found.get(0);
    if (found.size() > 1) {
      throw new LogException(
          log.file(),
          "the heater may be in " + column.title() + " or " + found.get(1).title(),
          "Set log.flux_column to the right one; " + OR_SCHEDULE);
    }
    boolean hasSchedule = rig.section("heater").has("schedule");
    boolean chosen = rig.section("log").has("flux_column");
    if (!chosen
        && (LIMIT.matcher(column.name()).find()
            || (hasSchedule && MEASURED_ELSEWHERE.matcher(column.name()).find()))) {
      throw new LogException(
          log.file(),
          column.title() + " may not be what the heater gave",
          "Set log.flux_column to the heater's column; " + OR_SCHEDULE);
    }
    Unit unit = stated.isPresent() && !fromRun ? stated.get() : fromHeading(log, column);
    if (column.unit().orElse(unit) != unit) {
      log.notes().add(column.title() + " is read in " + unit.symbol() + " as log.flux_unit says");
    }
    if (unit.kind() == Unit.Kind.POWER && rig.areaM2().isEmpty()) {
      throw rig.section("heater")
          .error(
              "area_m2",
              "is missing, and %s of %s is in %s. Give the heated area; %s."
                  .formatted(column.title(), log.file(), unit.symbol(), OR_SCHEDULE));
    }
    if (hasSchedule && !chosen && !column.name().equalsIgnoreCase("flux_w_m2")) {
      log.notes().add("the flux comes from " + column.title() + "; " + OR_SCHEDULE);
    }
    double areaM2 = unit.kind() == Unit.Kind.POWER ? rig.areaM2().getAsDouble() : 1;
    return Optional.of(new FluxColumn(log, column, unit, areaM2));
  }

  private static Unit fromHeading(LogReader log, Column column) throws LogException {
    Optional<Unit> written =
        column.unit().filter(u -> u.kind() == Unit.Kind.FLUX || u.kind() == Unit.Kind.POWER);
    if (written.isPresent()) {
      return written.get();
    }
    if (OTHER_UNIT.matcher(column.name()).find()) {
      throw new LogException(
          log.file(),
          column.title() + " is in a unit of flux or power that is not known",
          "Convert it to W/m² and rename it; " + OR_SCHEDULE);
    }
    if (column.unitText().isEmpty() && column.name().toLowerCase(Locale.ROOT).contains("flux")) {
      log.notes()
          .assume(
              column.title()
                  + " has no unit and was read in W/m²; set log.flux_unit to change this");
      return Unit.WATT_PER_M2;
    }
    throw new LogException(
        log.file(),
        column.title() + " has no unit of flux or power",
        "Set log.flux_unit, such as \"W/m2\" or \"W\"; " + OR_SCHEDULE);
  }

  /** The flux from the current row on, or NaN while the log has given none. */
  double wattsPerM2() throws LogException {
    double value = log.value(column);
    if (!Double.isNaN(value)) {
      wattsPerM2 = unit.toBase(value) / areaM2;
    } else if (Double.isNaN(wattsPerM2)) {
      log.notes().add(log.line(), "there is no flux yet, so heater.schedule applies");
    }
    return wattsPerM2;
  }
}
