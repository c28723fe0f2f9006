package io.lambdarig.app.internal.drivers;

import io.lambdarig.device.serial.Load;
import io.lambdarig.device.serial.Port;
import io.lambdarig.device.serial.SupplyProtocol;
import java.util.List;

/** The [heater] table of a bench supply. */
public record SupplySettings(SupplyDriver driver, Port port, SupplyProtocol protocol, Load load) {
  public static SupplySettings read(RigTables rig) {
    DriverKeys heater = rig.heater();
    SupplyDriver driver = SupplyDriver.of(rig).orElseThrow();
    Port port = Ports.read(List.of(heater), driver.usual().baud());
    SupplyProtocol protocol = driver.protocol().apply(port, heater);
    double ohms =
        heater
            .positive("resistance_ohm")
            .orElseThrow(
                () ->
                    heater.wrong("resistance_ohm", "the heater's resistance, as a meter reads it"));
    Load load =
        new Load(
            ohms,
            heater.positive("max_voltage_v").orElse(driver.usual().maxVolts()),
            heater.positive("max_current_a").orElse(driver.usual().maxAmps()));
    return new SupplySettings(driver, port, protocol, load);
  }
}
