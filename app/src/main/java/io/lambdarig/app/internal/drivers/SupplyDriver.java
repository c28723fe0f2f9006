package io.lambdarig.app.internal.drivers;

import io.lambdarig.device.internal.Settings;
import io.lambdarig.device.serial.Port;
import io.lambdarig.device.serial.SupplyDialect;
import io.lambdarig.device.serial.SupplyProtocol;
import io.lambdarig.device.serial.internal.described.ModbusSupply;
import io.lambdarig.device.serial.internal.described.RegisterMap;
import io.lambdarig.sim.serial.Instrument;
import io.lambdarig.sim.serial.PowerStage;
import io.lambdarig.sim.serial.internal.ModbusGateway;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A bench supply's entry among the drivers on a port.
 *
 * @param names its keys beside those of the port and the load
 * @param usual what holds where the rig does not say
 */
public record SupplyDriver(
    String name,
    List<String> names,
    Usual usual,
    BiFunction<Port, Settings, SupplyProtocol> protocol,
    Model model) {

  public record Usual(int baud, double maxVolts, double maxAmps) {}

  /** Makes the supply's model on the heater's output. */
  public interface Model {
    Instrument make(Models models, PowerStage stage, DriverKeys heater);
  }

  private static final double ANY = Double.POSITIVE_INFINITY;
  private static final Usual UNRATED = new Usual(Ports.USUAL_BAUD, ANY, ANY);

  public static final List<SupplyDriver> ALL =
      List.of(
          text("scpi", UNRATED, Dialects::scpi, Models::scpi, "dialect", "channel"),
          text("korad", new Usual(Ports.USUAL_BAUD, 30, 5), Dialects::korad, Models::korad),
          text("commands", UNRATED, Dialects::own, Models::commanded, "channel"),
          modbus(
              "riden",
              new Usual(115_200, ANY, ANY),
              heater -> RegisterMap.RIDEN,
              Models::riden,
              List.of()),
          modbus("dps", UNRATED, heater -> RegisterMap.DPS, Models::dps, List.of()),
          modbus("modbus", UNRATED, RegisterMap::read, Models::mapped, RegisterMap.KEYS));

  private static SupplyDriver text(
      String name,
      Usual usual,
      Function<Settings, SupplyDialect> base,
      Model model,
      String... own) {
    List<String> names = new ArrayList<>(Dialects.KEYS);
    names.addAll(List.of(own));
    return new SupplyDriver(
        name,
        names,
        usual,
        (port, heater) -> Dialects.adapt(base.apply(heater), heater).protocol(),
        model);
  }

  private static SupplyDriver modbus(
      String name,
      Usual usual,
      Function<Settings, RegisterMap> map,
      Model model,
      List<String> own) {
    return new SupplyDriver(
        name,
        Stream.concat(ModbusSupply.KEYS.stream(), own.stream()).toList(),
        usual,
        (port, heater) -> new ModbusSupply(map.apply(heater), port, heater),
        (models, stage, heater) ->
            ModbusGateway.ifAsked(model.make(models, stage, heater), List.of(heater)));
  }

  public static Optional<SupplyDriver> of(RigTables rig) {
    return named(rig.heater().text("driver", "").strip());
  }

  public static Optional<SupplyDriver> named(String name) {
    return ALL.stream().filter(driver -> driver.name.equalsIgnoreCase(name)).findFirst();
  }
}
