package io.lambdarig.device.pi;

import com.pi4j.io.gpio.digital.DigitalOutputProvider;
import com.pi4j.io.i2c.I2CProvider;
import com.pi4j.io.pwm.PwmProvider;
import com.pi4j.io.spi.SpiMode;
import com.pi4j.io.spi.SpiProvider;
import io.lambdarig.device.Clock;
import io.lambdarig.device.Heater;
import io.lambdarig.device.Thermometer;
import io.lambdarig.device.its90.Thermocouple;
import io.lambdarig.device.pi.internal.Chip;
import io.lambdarig.device.pi.internal.Max31855;
import io.lambdarig.device.pi.internal.Max31856;
import io.lambdarig.device.pi.internal.Mcp960x;
import io.lambdarig.solver.internal.Internal;
import java.util.OptionalInt;
import java.util.function.Supplier;

/** A Raspberry Pi and the instruments on its header. Making an instrument opens nothing. */
public final class Board {
  /** libgpiod's chip handle is one for the process, so all real lines share one context. */
  private static final GpioLines REAL_LINES = new GpioLines(LinuxProviders.SYSTEM);

  private final Providers providers;
  private final GpioLines lines;
  private final Clock clock;

  Board(Providers providers, GpioLines lines, Clock clock) {
    this.providers = providers;
    this.lines = lines;
    this.clock = clock;
  }

  /** The Pi that this program runs on. */
  public static Board real(Clock clock) {
    return new Board(LinuxProviders.SYSTEM, REAL_LINES, clock);
  }

  /** A model of a Pi. Each supplier makes a new provider, since a provider serves one context. */
  public static Board simulated(
      Clock clock,
      Supplier<SpiProvider> spi,
      Supplier<I2CProvider> i2c,
      Supplier<PwmProvider> pwm,
      Supplier<DigitalOutputProvider> gpio) {
    Providers providers = new SimulatedProviders(spi, i2c, pwm, gpio);
    return new Board(providers, new GpioLines(providers), clock);
  }

  /**
   * A MAX31856 on /dev/spidev{bus}.{chipSelect}.
   *
   * @param mainsHertz 50 or 60, the hum that its filter rejects
   */
  public Thermometer max31856(int bus, int chipSelect, Thermocouple type, int mainsHertz) {
    return thermometer(Max31856.chip(type, mainsHertz), bus, chipSelect);
  }

  /** A MAX31855, which is made for one type of thermocouple. None is made for type B. */
  public Thermometer max31855(int bus, int chipSelect, Thermocouple type) {
    return thermometer(Max31855.chip(type), bus, chipSelect);
  }

  /** An MCP9600 or MCP9601 on /dev/i2c-{bus}. */
  public Thermometer mcp960x(int bus, int address, Thermocouple type) {
    return thermometer(Mcp960x.chip(type), bus, address);
  }

  /** Any chip, at a chip select on SPI or an address on I²C. */
  @Internal
  public Thermometer thermometer(Chip chip, int bus, int address) {
    if (chip instanceof Chip.OnSpi spi) {
      SpiLink link =
          new SpiLink(providers, chip.name(), bus, address, SpiMode.getByNumber(spi.mode()));
      return new ChipThermometer(link, spi.converter().apply(link, clock), clock);
    }
    I2cLink link = new I2cLink(providers, chip.name(), bus, address);
    return new ChipThermometer(link, ((Chip.OnI2c) chip).converter().apply(link, clock), clock);
  }

  public PowerMeter ina226(int bus, int address, double shuntOhms) {
    return PowerMeter.ina226(new I2cLink(providers, "INA226", bus, address), shuntOhms);
  }

  public PowerMeter ina260(int bus, int address) {
    return PowerMeter.ina260(new I2cLink(providers, "INA260", bus, address));
  }

  /**
   * A heater switched by hardware PWM, active high.
   *
   * @param gpio 12, 13, 18 or 19
   * @param pwmChip N of /sys/class/pwm/pwmchipN, or empty to find it by its device address
   */
  public Heater pwmHeater(int gpio, OptionalInt pwmChip, int hertz, HeatingElement element) {
    return new SwitchedHeater(new PwmSwitch(providers, gpio, pwmChip, hertz), element, clock);
  }

  /** A heater switched by a relay, active high, which rests for a least time in each state. */
  public Heater relayHeater(int gpio, double minSwitchSeconds, HeatingElement element) {
    return new SwitchedHeater(
        new RelaySwitch(providers, outputPin(gpio), minSwitchSeconds), element, clock);
  }

  /** A plain output, by its GPIO (BCM) number. */
  public OutputPin outputPin(int gpio) {
    return new OutputPin(lines, gpio, providers.describe("GPIO " + gpio));
  }
}
