package io.lambdarig.app.internal.drivers;

import io.lambdarig.device.linux.internal.LinuxSensor;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The keys of every driver, by family. Listing them loads no hardware library. */
public final class DriverCatalogue {
  /**
   * Keys of one table.
   *
   * @param driver the table's {@code driver} that reads them, or "" if they always apply
   */
  public record Entry(String table, String driver, List<String> names) {}

  public static final String SIM = "sim";
  public static final String PWM = "pwm";
  public static final String RELAY = "relay";
  public static final String LINUX = "linux";
  public static final String JAVA = "java";

  /** The keys that name a user's own driver, and what its constructor is given. */
  public static final String CLASS = "class";

  public static final String ARGUMENT = "argument";

  /** The key of a sensor that says where sysfs is. */
  public static final String SYSFS = "sysfs";

  /** The key of [simulator] that puts models of the chips in place of a Pi's pins. */
  public static final String CHIPS = "chips";

  /** What an INA226 or an INA260 withstands. */
  public static final double METER_MOST_VOLTS = 36;

  private static final List<String> OF_A_SWITCH =
      List.of("gpio", PinKeys.FREE, "supply_v", "meter", "meter_bus", "meter_address", "shunt_ohm");
  private static final List<String> OF_A_PORT = List.of("port", "baud", "parity", "stop_bits");

  public static final List<Entry> SIMULATED =
      List.of(
          entry("heater", SIM),
          entry("sensor", SIM),
          entry("simulator.fault", "", "kind", "sensor", "at_s", "duration_s"));

  public static final List<Entry> ON_PINS = onPins();
  public static final List<Entry> ON_PORTS = onPorts();
  public static final List<Entry> IN_THE_KERNEL =
      List.of(new Entry("sensor", LINUX, LinuxSensor.KEYS), entry("sensor", LINUX, SYSFS));
  public static final List<Entry> OF_THE_USER =
      List.of(entry("heater", JAVA, CLASS, ARGUMENT), entry("sensor", JAVA, CLASS, ARGUMENT));

  public static final List<Entry> ALL =
      Stream.of(SIMULATED, ON_PINS, ON_PORTS, IN_THE_KERNEL, OF_THE_USER)
          .flatMap(List::stream)
          .toList();

  private DriverCatalogue() {}

  private static List<Entry> onPins() {
    List<Entry> entries = new ArrayList<>();
    for (ChipDriver chip : ChipDriver.ALL) {
      entries.add(entry("sensor", chip.name(), ("bus " + chip.names()).split(" ", -1)));
    }
    entries.add(new Entry("heater", PWM, joined(OF_A_SWITCH, List.of("frequency_hz", "pwm_chip"))));
    entries.add(new Entry("heater", RELAY, joined(OF_A_SWITCH, List.of("min_switch_s"))));
    entries.add(entry("simulator", "", CHIPS, "heater_drift_per_k"));
    return List.copyOf(entries);
  }

  private static List<Entry> onPorts() {
    List<Entry> entries = new ArrayList<>();
    List<String> ofASupply = joined(OF_A_PORT, List.of("max_voltage_v", "max_current_a"));
    for (SupplyDriver supply : SupplyDriver.ALL) {
      entries.add(new Entry("heater", supply.name(), joined(ofASupply, supply.names())));
    }
    for (SensorDriver sensor : SensorDriver.ALL) {
      entries.add(new Entry("sensor", sensor.name(), joined(OF_A_PORT, sensor.names())));
    }
    entries.add(
        entry("simulator", "", "heater_drift_per_k", "line_period_s", "line_style", "adapter"));
    entries.add(entry("simulator", "", "supply_model", "supply_ramp_v_s", "other_outputs_v"));
    return List.copyOf(entries);
  }

  private static Entry entry(String table, String driver, String... names) {
    return new Entry(table, driver, List.of(names));
  }

  private static List<String> joined(List<String> shared, List<String> own) {
    return Stream.concat(shared.stream(), own.stream()).toList();
  }
}
