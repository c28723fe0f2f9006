package io.lambdarig.app.bench;

import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Buses and addresses, and the check that no two chips claim the same. */
final class Places {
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
      boolean spi = chip.onSpi();
      Section first = taken.putIfAbsent(List.of(spi, chip.bus(), chip.address()), sensor);
      if (first != null) {
        throw sensor.error(
            spi ? "chip_select" : "address",
            "is the same as " + first.name() + "'s, on the same bus; give each chip its own.");
      }
    }
  }
}
