package io.lambdarig.app.log;

import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.cli.Output;
import io.lambdarig.app.log.internal.AssumedCelsius;
import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import io.lambdarig.protocol.log.Column;
import io.lambdarig.protocol.log.LogException;
import io.lambdarig.protocol.log.LogReader;
import io.lambdarig.solver.identify.NominalSignals;
import io.lambdarig.solver.slab.Recording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads a log, or a run folder, as the rig's sensors in °C and its heater in W/m². */
public final class Recordings {
  /** Rows × (sensors + 2). A day at 10 Hz on 16 sensors is 15.6 million, and fits 256 MB. */
  private static final long MOST_VALUES = 16_000_000;

  private final Rig rig;
  private final LogReader log;
  private final boolean fromRun;
  private final List<SensorColumn> sensors = new ArrayList<>();

  private Recordings(Rig rig, LogReader log, boolean fromRun) {
    this.rig = rig;
    this.log = log;
    this.fromRun = fromRun;
  }

  /**
   * Reads the whole log, with the sensors in the rig's order.
   *
   * @param notes takes each sentence on what was skipped or assumed
   */
  public static Recording read(Rig rig, Path logOrRunFolder, Consumer<String> notes)
      throws LogException {
    return read(rig, logOrRunFolder, notes, assumption -> {});
  }

  /**
   * The same, and tells what a result from the log has to say about it.
   *
   * @param assumptions takes a sentence for each unit or time axis that was guessed
   */
  public static Recording read(
      Rig rig, Path logOrRunFolder, Consumer<String> notes, Consumer<String> assumptions)
      throws LogException {
    LogPath path = LogPath.of(logOrRunFolder);
    try (LogReader log = path.open(rig.section("log"))) {
      Recordings reader = new Recordings(rig, log, path.fromRun());
      Recording raw = reader.read();
      Recording recording =
          NominalSignals.applied(raw, rig.slab(), rig.identification().window(), log.notes()::add);
      log.notes().sentences().forEach(note -> notes.accept(Output.printable(note)));
      reader.assumptions().map(Output::printable).forEach(assumptions);
      return recording;
    }
  }

  private Stream<String> assumptions() {
    List<Column> unitless =
        sensors.stream().filter(SensorColumn::isAssumedCelsius).map(SensorColumn::column).toList();
    return Stream.concat(
        log.notes().assumptions().stream(), AssumedCelsius.sentence(log, unitless).stream());
  }

  private Recording read() throws LogException {
    findSensors();
    Optional<FluxColumn> flux = FluxColumn.find(log, rig, fromRun);
    double statedZero = rig.section("log").number("schedule_zero_s", Range.between(-1e9, 1e9), 0);
    double zeroSeconds = fromRun ? 0 : statedZero;
    Recording recording = new Recording(sensors.size());
    double[] celsius = new double[sensors.size()];
    double[] ageSeconds = new double[sensors.size()];
    while (log.next()) {
      checkRoom(recording, log.seconds() - zeroSeconds);
      for (int i = 0; i < celsius.length; i++) {
        celsius[i] = sensors.get(i).celsius();
        ageSeconds[i] = sensors.get(i).ageSeconds();
      }
      double wattsPerM2 = flux.isPresent() ? flux.get().wattsPerM2() : Double.NaN;
      recording.add(log.seconds() - zeroSeconds, wattsPerM2, celsius, ageSeconds);
    }
    checkSensors();
    checkKelvin();
    if (Double.isNaN(recording.fluxWattsPerM2(recording.size() - 1))) {
      checkSchedule(recording);
    }
    return recording;
  }

  private void findSensors() throws LogException {
    boolean own = fromRun || isSimulatedForThisRig();
    for (Section sensor : rig.sensors()) {
      Column column = SensorColumn.find(log, sensor, own);
      if (sensors.stream().anyMatch(other -> other.column().number() == column.number())) {
        throw new LogException(
            log.file(),
            "two sensors would read " + column.title(),
            "Set " + sensor.name() + ".column to a column of its own");
      }
      sensors.add(
          new SensorColumn(
              log, sensor, column, own, rig.slab().sensors().get(sensors.size()).isSignal()));
    }
  }

  /** Whether it has the columns that simulate writes, and none that the rig's keys describe. */
  private boolean isSimulatedForThisRig() throws LogException {
    List<String> written = new ArrayList<>(List.of("time_s", "flux_w_m2"));
    for (Section sensor : rig.sensors()) {
      written.add(sensor.text("name"));
      if (!sensor.isText("column")
          || log.columns().numbered(sensor.text("column")).isPresent()
          || log.columns().named(sensor.text("column"), sensor.name() + ".column").isPresent()) {
        return false;
      }
    }
    boolean simulated = log.columns().all().stream().map(Column::name).toList().equals(written);
    if (simulated) {
      log.notes().add("it has the sensors' own names, so their column and unit keys are not used");
    }
    return simulated;
  }

  private void checkRoom(Recording recording, double seconds) throws LogException {
    if ((recording.size() + 1L) * (sensors.size() + 2) > MOST_VALUES) {
      throw new LogException(
          log.file(),
          log.line(),
          "it passes the limit of 16 million values, counted as rows × (sensors + 2)",
          "Save a shorter stretch, or every tenth row");
    }
    if (recording.size() > 0 && seconds <= recording.seconds(recording.size() - 1)) {
      throw new LogException(
          log.file(),
          log.line(),
          "the step in time is lost beside log.schedule_zero_s",
          "Correct that key");
    }
  }

  private void checkSensors() throws LogException {
    boolean any = sensors.stream().anyMatch(SensorColumn::hasReading);
    for (int i = 0; i < sensors.size(); i++) {
      SensorColumn sensor = sensors.get(i);
      Section keys = rig.sensors().get(i);
      if (!fromRun) {
        sensor.checkUnit(rig.slab().initialCelsius());
      }
      if (!sensor.hasReading()) {
        String name = keys.text("name");
        String problem = sensor.column().title() + " has no usable reading for sensor " + name;
        if (!any || faces().anyMatch(face -> face.text("temperature_from", "").equals(name))) {
          throw new LogException(
              log.file(), problem, "Check " + keys.name() + ".column and its unit");
        }
        log.notes().add(problem);
      }
    }
  }

  /** One sensor may well be at 295 °C, but a whole specimen is more often at 295 K. */
  private void checkKelvin() throws LogException {
    List<Column> columns = sensors.stream().map(SensorColumn::column).toList();
    if (rig.slab().initialCelsius().isEmpty()
        && sensors.stream()
            .filter(SensorColumn::hasReading)
            .allMatch(SensorColumn::startsLikeARoomInKelvin)
        && AssumedCelsius.sentence(log, columns).isPresent()) {
      throw new LogException(
          log.file(),
          "it gives no unit, and every sensor starts at a room's temperature in kelvin",
          "Set log.temperature_unit to \"K\" if so, or else to \"C\"");
    }
  }

  private void checkSchedule(Recording recording) throws LogException {
    if (!rig.section("heater").isList("schedule")) {
      boolean driven =
          rig.section("specimen").has("ambient_c")
              || faces()
                  .anyMatch(face -> face.has("temperature_from") || face.has("temperature_c"));
      if (!driven) {
        throw new LogException(
            log.file(),
            "it has no flux, and the rig has no heater.schedule",
            "Give the schedule, or name the heater's column with log.flux_column");
      }
    } else if (!rig.section("log").has("schedule_zero_s")) {
      checkScheduleZero(recording);
    }
  }

  /** A board's uptime or a logger's clock need not share its zero with the schedule. */
  private void checkScheduleZero(Recording recording) throws LogException {
    double first = recording.seconds(0);
    double span = recording.seconds(recording.size() - 1) - first;
    double late = first - Math.max(0, rig.slab().schedule().nextEntrySeconds(-Double.MAX_VALUE));
    if (log.countsFromFirstRow()) {
      log.notes()
          .add("heater.schedule counts from the first row; set log.schedule_zero_s to change this");
    } else if (recording.size() > 1 && late > 2.5 * span / (recording.size() - 1)) {
      String start = Figures.plain(first);
      String problem = "its times start at " + start + " s, after heater.schedule does";
      String remedy =
          " log.schedule_zero_s to "
              + start
              + " if the schedule starts with the first row, or else to 0";
      if (late > span) {
        throw new LogException(log.file(), problem, "Set" + remedy);
      }
      log.notes().add(problem + "; set" + remedy);
    }
  }

  private Stream<Section> faces() {
    return Stream.of(rig.section("front"), rig.section("back"));
  }
}
