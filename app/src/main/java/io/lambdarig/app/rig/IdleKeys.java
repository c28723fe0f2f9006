package io.lambdarig.app.rig;

import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.internal.drivers.DriverCatalogue;
import io.lambdarig.solver.slab.FluxSchedule;
import io.lambdarig.solver.slab.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Notes the settings that the rest of the file leaves without effect, where no single reader can
 * see that. It looks at keys that the command may never read, so it refuses no value.
 */
final class IdleKeys {
  private static final List<String> LOSSES =
      List.of(SlabReader.CONVECTION, SlabReader.EMISSIVITY, "side_loss_w_m3k", "still_air_w_m2k");

  private final Rig rig;
  private final Section simulator;
  private final String heaterDriver;
  private final List<String> notes = new ArrayList<>();

  private IdleKeys(Rig rig) {
    this.rig = rig;
    simulator = rig.section("simulator");
    heaterDriver = driver(rig.section("heater"));
  }

  static List<String> in(Rig rig) {
    IdleKeys idle = new IdleKeys(rig);
    idle.ofTheModel();
    idle.ofTheRun();
    idle.ofTheInstruments();
    idle.ofTheSimulatedSpecimen();
    idle.ofTheSimulatedInstruments();
    return idle.notes;
  }

  private void ofTheModel() {
    Section specimen = rig.section("specimen");
    if (!losesHeat()) {
      String why = "nothing loses heat to the room. State a convection_w_m2k or a side loss";
      note(specimen, why, SlabReader.AIR);
      if (specimen.has("initial_temperature_c")) { // Otherwise plans and simulations start at it.
        note(specimen, why, "ambient_c");
      }
    }
    if (!specimen.has(SlabReader.CONDUCTIVITY) || specimen.isDerived(SlabReader.CONDUCTIVITY)) {
      note(
          rig.section("uncertainty"),
          "it is that of a reference's specimen.conductivity_w_mk, which is not given",
          Quantity.CONDUCTIVITY_SCALE.key());
    }
    for (Section log : rig.tables("log")) {
      if (word(log, "flux_column").equals("none")) {
        note(log, "flux_column is \"none\"", "flux_unit");
      }
    }
  }

  private void ofTheRun() {
    double endSeconds = rig.durationSeconds().orElse(Double.POSITIVE_INFINITY);
    FluxSchedule schedule = rig.slab().schedule();
    double at = schedule.nextEntrySeconds(Math.nextDown(endSeconds));
    while (Double.isFinite(at) && schedule.wattsPerM2(at) == 0) {
      at = schedule.nextEntrySeconds(at);
    }
    if (Double.isFinite(at)) {
      String problem =
          "heats at " + Figures.plain(at) + " s, after run.duration_s has ended a run.";
      notes.add(rig.section("heater").describe(Spellings.SCHEDULE, problem));
    }
    if (rig.slab().sensors().stream().anyMatch(sensor -> sensor.isSignal())) {
      note(rig.section("run"), "a rig with a signal cannot run live", "target_precision");
    }
    for (Section limits : rig.tables("limits")) {
      if (rig.section("front").has(SlabReader.HELD)) {
        note(limits, "the front is held at front.temperature_c", "max_face_temperature_c");
      }
    }
    for (Section mqtt : rig.tables("mqtt")) {
      if (word(mqtt, "broker").equals("embedded")) {
        note(mqtt, "the broker is the embedded one", "username", "password_file", "ca_file");
      }
    }
  }

  private void ofTheInstruments() {
    if (heaterDriver.equals(DriverCatalogue.SIM)) {
      for (Section guard : rig.tables("guard")) {
        note(guard, "the heater has no driver", guard.keys().toArray(String[]::new));
      }
    }
    noteLineOfASocket(rig.section("heater"));
    boolean byLabel = rig.sensors().stream().anyMatch(sensor -> sensor.has("label"));
    boolean onePort = rig.sensors().stream().filter(sensor -> sensor.has("port")).count() == 1;
    for (int index = 0; index < rig.sensors().size(); index++) {
      Section sensor = rig.sensors().get(index);
      noteLineOfASocket(sensor);
      if (driver(sensor).equals("serial-lines") && (sensor.has("label") || (byLabel && onePort))) {
        note(sensor, "the board is read by label", "field");
      }
      noteVoltageKeys(sensor);
      if (rig.slab().sensors().get(index).isSignal()) {
        for (String key : List.of("offset_k", "gain", "noise_k")) {
          if (sensor.has(key)) {
            notes.add(
                sensor.describe(key, "plays no part in the fit, which finds a signal's own."));
          }
        }
      }
    }
  }

  private void noteLineOfASocket(Section instrument) {
    if (word(instrument, "port").matches("tcp://.*|[^/]+:\\d+/?")) {
      note(instrument, "the port is a network address", "baud", "parity", "stop_bits");
    }
  }

  /** The keys of a thermocouple's type and cold junction matter only where volts are read. */
  private void noteVoltageKeys(Section sensor) {
    String driver = driver(sensor);
    String unit = word(sensor, "unit");
    boolean noVoltsInLogs =
        unit.isEmpty() ? !driver.equals(DriverCatalogue.SIM) : !unit.endsWith("v");
    boolean board = driver.equals("serial-lines");
    if (noVoltsInLogs && !sensor.has("column")) {
      String why = "this sensor is not read as a voltage";
      note(sensor, why, "cold_junction_column");
      if (!board) {
        note(sensor, why, "cold_junction_c");
      }
      boolean converted = sensor.has("cold_junction_c") || sensor.has("cold_junction_field");
      if (board ? !converted : List.of(DriverCatalogue.SIM, "modbus").contains(driver)) {
        note(sensor, why, "thermocouple");
      }
    } else if (sensor.has("cold_junction_column") && !board) {
      note(sensor, "cold_junction_column is set", "cold_junction_c");
    }
  }

  private void ofTheSimulatedSpecimen() {
    boolean swings = isSet(simulator, "draught") || isSet(simulator, "wander_k");
    if (!swings) {
      note(simulator, "neither draught nor wander_k is set", "swing_period_s");
    }
    if (!losesHeat()) {
      note(simulator, "nothing loses heat to the room", "draught");
      if (rig.slab().airSensor() < 0) {
        note(simulator, "nothing loses heat to the room", "ambient_drift_k_h");
      }
    }
    for (String face : List.of("front", "back")) {
      if (rig.section(face).has(SlabReader.HELD) || simulator.has(face + "." + SlabReader.HELD)) {
        Stream.of(SlabReader.CONVECTION, SlabReader.EMISSIVITY, "capacity_j_m2k", "still_air_w_m2k")
            .forEach(key -> note(simulator, "that face's temperature is held", face + "." + key));
      }
    }
  }

  private void ofTheSimulatedInstruments() {
    List<String> sensorDrivers = rig.sensors().stream().map(IdleKeys::driver).toList();
    if (heaterDriver.equals(DriverCatalogue.SIM)) {
      note(simulator, "the heater has no driver", "chips", "heater_drift_per_k");
    }
    if (!heaterDriver.equals("scpi")) {
      note(simulator, "the heater's driver is not scpi", "other_outputs_v");
    }
    if (!List.of("scpi", "riden", "dps").contains(heaterDriver)) {
      note(simulator, "the heater's driver is not scpi, riden or dps", "supply_model");
    }
    if (List.of(DriverCatalogue.SIM, "pwm", "relay").contains(heaterDriver)) {
      note(simulator, "the heater has no bench supply", "supply_ramp_v_s");
    }
    if (!sensorDrivers.contains("serial-lines")) {
      note(simulator, "no sensor's driver is serial-lines", "line_period_s", "line_style");
    }
    if (!sensorDrivers.contains("modbus")) {
      note(simulator, "no sensor's driver is modbus", "adapter");
    }
  }

  /** Whether a loss is stated, simulated or estimated. */
  private boolean losesHeat() {
    return rig.identification().also().stream().anyMatch(quantity -> isLoss(quantity.key()))
        || Stream.of("specimen", "front", "back", "uncertainty", "simulator")
            .map(rig::section)
            .anyMatch(
                table -> table.keys().stream().anyMatch(key -> isLoss(key) && isSet(table, key)));
  }

  private static boolean isLoss(String key) {
    return LOSSES.stream().anyMatch(key::endsWith);
  }

  private static boolean isSet(Section table, String key) {
    return table.table().get(key) instanceof Number number && number.doubleValue() != 0;
  }

  private static String driver(Section instrument) {
    return instrument.has("driver") ? word(instrument, "driver") : DriverCatalogue.SIM;
  }

  private static String word(Section table, String key) {
    return table.isText(key) ? table.text(key).strip().toLowerCase(Locale.ROOT) : "";
  }

  private void note(Section table, String because, String... keys) {
    for (String key : keys) {
      if (table.has(key) && !table.isFalse(key)) {
        notes.add(table.describe(key, "is ignored, because " + because + "."));
      }
    }
  }
}
