package io.lambdarig.app.bench.pi;

import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Buses, addresses and pins, and the check that no two parts claim the same. */
final class Places {
  private static final List<Integer> SPI0_PINS = List.of(9, 10, 11);
  private static final List<Integer> SPI1_PINS = List.of(19, 20, 21);
  private static final List<Integer> SPI1_CHIP_SELECT_PINS = List.of(18, 17, 16);

  private Places() {}

  static int i2cBus(Section table, String key) {
    return table.integer(key, 0, 99, 1);
  }

  /** Data sheets and i2cdetect give addresses in hexadecimal, so the error does too. */
  static int i2cAddress(Section table, String key, int lowest, int highest, int otherwise) {
    String wanted =
        "an address from 0x"
            + Integer.toHexString(lowest)
            + " to 0x"
            + Integer.toHexString(highest)
            + ", written with its 0x";
    double address = table.number(key, new Range(lowest, highest, wanted), otherwise);
    if (address != Math.rint(address)) {
      throw table.wrong(key, wanted);
    }
    return (int) address;
  }

  static void check(Rig rig, List<SensorChip> chips) {
    Map<List<Object>, Section> taken = new HashMap<>();
    for (SensorChip chip : chips) {
      Section sensor = rig.sensors().get(chip.index());
      boolean spi = chip.model().onSpi();
      Section first = taken.putIfAbsent(List.of(spi, chip.bus(), chip.address()), sensor);
      if (first != null) {
        throw sensor.error(
            spi ? "chip_select" : "address",
            "is the same as " + first.name() + "'s, on the same bus; give each chip its own.");
      }
      Section heater = rig.section("heater");
      if (spi
          && HeaterParts.names(HeaterParts.KEYS, heater)
          && pins(chip).contains(HeaterParts.read(rig).gpio())) {
        throw heater.error(
            "gpio",
            "is a pin of SPI"
                + chip.bus()
                + ", which "
                + sensor.name()
                + " uses; move the heater to GPIO 12 or 13.");
      }
    }
  }

  private static List<Integer> pins(SensorChip chip) {
    return switch (chip.bus()) {
      case 0 -> SPI0_PINS;
      case 1 ->
          Stream.concat(
                  SPI1_PINS.stream(), SPI1_CHIP_SELECT_PINS.stream().limit(chip.address() + 1L))
              .toList();
      default -> List.of();
    };
  }
}
