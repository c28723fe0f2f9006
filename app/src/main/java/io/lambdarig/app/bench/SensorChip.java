package io.lambdarig.app.bench;

import io.lambdarig.app.bench.internal.SectionKeys;
import io.lambdarig.app.internal.drivers.ChipDriver;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import io.lambdarig.device.Thermometer;
import io.lambdarig.device.pi.Board;
import io.lambdarig.device.pi.internal.Chip;
import java.util.List;

/**
 * The chip that reads one sensor, as the rig file describes it.
 *
 * @param index the sensor's, in the rig's order
 * @param address a chip select on SPI, or an address on I²C
 */
record SensorChip(int index, ChipDriver driver, Chip chip, int bus, int address) {
  static final List<String> DRIVERS = ChipDriver.ALL.stream().map(ChipDriver::name).toList();

  static SensorChip read(Rig rig, int index) {
    Section sensor = rig.sensors().get(index);

    ChipDriver driver = ChipDriver.ALL.get(DRIVERS.indexOf(sensor.choice("driver", DRIVERS)));
    Chip chip = driver.chip().apply(new SectionKeys(sensor));
    if (chip instanceof Chip.OnI2c i2c) {
      int highest = i2c.highestAddress();
      int address = Places.i2cAddress(sensor, "address", i2c.lowestAddress(), highest, highest);
      return new SensorChip(index, driver, chip, Places.i2cBus(sensor, "bus"), address);
    }
    return new SensorChip(
        index,
        driver,
        chip,
        sensor.integer("bus", 0, 6, 0),
        sensor.integer("chip_select", 0, 2, 0));
  }

  boolean onSpi() {
    return chip instanceof Chip.OnSpi;
  }

  Thermometer build(Board board) {
    return board.thermometer(chip, bus, address);
  }
}
