package io.lambdarig.app.bench.serial;

import io.lambdarig.app.bench.DriverFamily;
import io.lambdarig.app.bench.Wiring;
import io.lambdarig.app.rig.Keys;
import io.lambdarig.device.Heater;
import io.lambdarig.device.Probes;
import io.lambdarig.device.serial.Supply;
import java.util.ArrayList;
import java.util.List;

/** The drivers of instruments on a serial port, a USBTMC device or a TCP socket. */
public final class SerialDrivers implements DriverFamily {
  @Override
  public List<Keys> keys() {
    List<Keys> keys = new ArrayList<>();
    for (SupplyDriver supply : SupplyDriver.ALL) {
      keys.add(onPort("heater", supply.name(), supply.names(), "max_voltage_v", "max_current_a"));
    }
    SensorDriver.ALL.forEach(sensor -> keys.add(onPort("sensor", sensor.name(), sensor.names())));
    keys.add(
        Keys.table("simulator", "heater_drift_per_k", "line_period_s", "line_style", "adapter"));
    keys.add(Keys.table("simulator", "supply_model", "supply_ramp_v_s", "other_outputs_v"));
    return keys;
  }

  private static Keys onPort(String table, String driver, List<String> own, String... more) {
    List<String> names = new ArrayList<>(List.of("port", "baud", "parity", "stop_bits"));
    names.addAll(List.of(more));
    names.addAll(own);
    return new Keys(table, driver, false, names);
  }

  @Override
  public Heater heater(Wiring wiring) {
    SupplySettings supply = SupplySettings.read(wiring.rig());
    return new Supply(supply.port(), supply.protocol(), supply.load(), wiring.clock());
  }

  @Override
  public List<Probes> thermometers(List<Integer> sensors, Wiring wiring) {
    return SensorGroup.read(wiring.rig(), sensors).stream()
        .map(group -> new Probes(group.thermometer(wiring), group.sensors()))
        .toList();
  }
}
