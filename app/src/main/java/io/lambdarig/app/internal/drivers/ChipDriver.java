package io.lambdarig.app.internal.drivers;

import io.lambdarig.device.internal.Settings;
import io.lambdarig.device.pi.internal.Chip;
import io.lambdarig.device.pi.internal.Max31855;
import io.lambdarig.device.pi.internal.Max31856;
import io.lambdarig.device.pi.internal.Mcp960x;
import io.lambdarig.sim.chip.internal.ChipModel;
import io.lambdarig.sim.chip.internal.Max31855Model;
import io.lambdarig.sim.chip.internal.Max31856Model;
import io.lambdarig.sim.chip.internal.Mcp960xModel;
import java.util.List;
import java.util.function.Function;

/**
 * A thermometer chip's entry among the drivers.
 *
 * @param names its keys beside bus, with spaces between them
 */
public record ChipDriver(
    String name, Function<Settings, Chip> chip, ChipModel.Maker model, String names) {
  private static final String SPI = "chip_select thermocouple";
  private static final String I2C = "address thermocouple";

  public static final List<ChipDriver> ALL =
      List.of(
          new ChipDriver("max31856", Max31856::read, Max31856Model::new, SPI + " mains_hz"),
          new ChipDriver("max31855", Max31855::read, Max31855Model::new, SPI),
          new ChipDriver("mcp9600", Mcp960x::read, Mcp960xModel::mcp9600, I2C),
          new ChipDriver("mcp9601", Mcp960x::read, Mcp960xModel::mcp9601, I2C));
}
