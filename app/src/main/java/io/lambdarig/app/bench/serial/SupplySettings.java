package io.lambdarig.app.bench.serial;

import io.lambdarig.app.bench.internal.DriverKeys;
import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import io.lambdarig.device.serial.Load;
import io.lambdarig.device.serial.Port;
import io.lambdarig.device.serial.SupplyProtocol;
import java.util.List;

/** The [heater] table of a bench supply. */
record SupplySettings(SupplyDriver driver, Port port, SupplyProtocol protocol, Load load) {
  static SupplySettings read(Rig rig) {
    Section heater = rig.section("heater");
    SupplyDriver driver = SupplyDriver.of(rig).orElseThrow();
    Port port = Ports.read(List.of(heater), driver.usual().baud());
    SupplyProtocol protocol = driver.protocol().apply(port, new DriverKeys(heater));
    double ohms =
        rig.resistanceOhms()
            .orElseThrow(
                () ->
                    heater.wrong("resistance_ohm", "the heater's resistance, as a meter reads it"));
    Load load =
        new Load(
            ohms,
            heater.number("max_voltage_v", Range.POSITIVE, driver.usual().maxVolts()),
            heater.number("max_current_a", Range.POSITIVE, driver.usual().maxAmps()));
    return new SupplySettings(driver, port, protocol, load);
  }
}
