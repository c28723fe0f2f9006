package io.lambdarig.app.bench.pi;

import io.lambdarig.app.rig.Keys;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import io.lambdarig.device.Thermometer;
import io.lambdarig.device.its90.Thermocouple;
import io.lambdarig.device.pi.Board;
import java.util.List;
import java.util.Locale;

/**
 * The chip that reads one sensor, as the rig file describes it.
 *
 * @param index the sensor's, in the rig's order
 * @param address a chip select on SPI, or an address on I²C
 */
record SensorChip(int index, Model model, int bus, int address, Thermocouple type, int mainsHertz) {
  enum Model {
    MAX31856,
    MAX31855,
    MCP9600,
    MCP9601;

    String driver() {
      return name().toLowerCase(Locale.ROOT);
    }

    boolean onSpi() {
      return this == MAX31856 || this == MAX31855;
    }
  }

  static final List<Keys> KEYS =
      List.of(
          Keys.driver(
              "sensor", Model.MAX31856.driver(), "bus", "chip_select", "thermocouple", "mains_hz"),
          Keys.driver("sensor", Model.MAX31855.driver(), "bus", "chip_select", "thermocouple"),
          Keys.driver("sensor", Model.MCP9600.driver(), "bus", "address", "thermocouple"),
          Keys.driver("sensor", Model.MCP9601.driver(), "bus", "address", "thermocouple"));

  static SensorChip read(Rig rig, int index) {
    Section sensor = rig.sensors().get(index);
    String driver = sensor.choice("driver", KEYS.stream().map(Keys::driver).toList());
    Model model = Model.valueOf(driver.toUpperCase(Locale.ROOT));
    Thermocouple type =
        Thermocouple.valueOf(sensor.choice("thermocouple", Thermocouple.letters(), "K"));
    if (model == Model.MAX31855 && type == Thermocouple.B) {
      throw sensor.error("thermocouple", "is B, for which no MAX31855 is made; use a MAX31856.");
    }
    int mainsHertz = Integer.parseInt(sensor.choice("mains_hz", List.of("50", "60"), "50"));
    return model.onSpi()
        ? new SensorChip(
            index,
            model,
            sensor.integer("bus", 0, 6, 0),
            sensor.integer("chip_select", 0, 2, 0),
            type,
            mainsHertz)
        : new SensorChip(
            index,
            model,
            Places.i2cBus(sensor, "bus"),
            Places.i2cAddress(sensor, "address", 0x60, 0x67, 0x67),
            type,
            mainsHertz);
  }

  Thermometer build(Board board) {
    return switch (model) {
      case MAX31856 -> board.max31856(bus, address, type, mainsHertz);
      case MAX31855 -> board.max31855(bus, address, type);
      case MCP9600, MCP9601 -> board.mcp960x(bus, address, type);
    };
  }
}
