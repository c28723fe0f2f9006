package io.lambdarig.app.bench.serial;

import io.lambdarig.app.bench.DriverFamily;
import io.lambdarig.app.bench.Wiring;
import io.lambdarig.app.rig.Keys;
import io.lambdarig.device.Clock;
import io.lambdarig.device.Heater;
import io.lambdarig.device.Probes;
import io.lambdarig.device.Thermometer;
import io.lambdarig.device.serial.LineBoard;
import io.lambdarig.device.serial.ModbusBus;
import io.lambdarig.device.serial.ScpiScanner;
import io.lambdarig.device.serial.Supply;
import java.util.ArrayList;
import java.util.List;

/** The drivers of instruments on a serial port or a TCP socket. */
public final class SerialDrivers implements DriverFamily {
  static final String SCPI = "scpi";
  static final String KORAD = "korad";
  static final String LINES = "serial-lines";
  static final String SCANNER = "34970a";
  static final String MODBUS = "modbus";

  @Override
  public List<Keys> keys() {
    String supply = "max_voltage_v max_current_a terminator command_gap_s";
    return List.of(
        onPort("heater", SCPI, supply + " dialect channel"),
        onPort("heater", KORAD, supply),
        onPort("sensor", LINES, "field label cold_junction_field timeout_s"),
        onPort("sensor", SCANNER, "channel"),
        onPort("sensor", MODBUS, "address function register format scale_k open_value"),
        Keys.table("simulator", "heater_drift_per_k", "line_period_s", "line_style", "adapter"),
        Keys.table("simulator", "supply_model", "supply_ramp_v_s", "other_outputs_v"));
  }

  private static Keys onPort(String table, String driver, String names) {
    return Keys.driver(table, driver, ("port baud parity stop_bits " + names).split(" ", -1));
  }

  @Override
  public Heater heater(Wiring wiring) {
    SupplySettings supply = SupplySettings.read(wiring.rig());
    return new Supply(supply.port(), supply.dialect(), supply.load(), wiring.clock());
  }

  @Override
  public List<Probes> thermometers(List<Integer> sensors, Wiring wiring) {
    List<Probes> probes = new ArrayList<>();
    for (SensorGroup group : SensorGroup.read(wiring.rig(), sensors)) {
      probes.add(new Probes(thermometer(group, wiring), group.sensors()));
    }
    return probes;
  }

  private static Thermometer thermometer(SensorGroup group, Wiring wiring) {
    Clock clock = wiring.clock();
    return switch (group.driver()) {
      case LINES ->
          new LineBoard(
              group.port(),
              Channels.lines(group),
              Channels.labels(wiring.rig(), group),
              Channels.byLabel(group),
              group.timeout(),
              clock);
      case SCANNER -> new ScpiScanner(group.port(), Channels.scanner(group), clock);
      default -> new ModbusBus(group.port(), Channels.modbus(group), clock);
    };
  }
}
