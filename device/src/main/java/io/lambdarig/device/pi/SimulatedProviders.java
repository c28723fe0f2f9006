package io.lambdarig.device.pi;

import com.pi4j.io.gpio.digital.DigitalOutputProvider;
import com.pi4j.io.i2c.I2CProvider;
import com.pi4j.io.pwm.PwmProvider;
import com.pi4j.io.spi.SpiProvider;
import java.util.OptionalInt;
import java.util.function.Supplier;

/** Providers with models behind them and no device files to check. */
record SimulatedProviders(
    Supplier<SpiProvider> spis,
    Supplier<I2CProvider> i2cs,
    Supplier<PwmProvider> pwms,
    Supplier<DigitalOutputProvider> gpios)
    implements Providers {
  @Override
  public SpiProvider spi(int bus, int chipSelect) {
    return spis.get();
  }

  @Override
  public I2CProvider i2c(int bus) {
    return i2cs.get();
  }

  @Override
  public PwmChannel pwm(int gpio, OptionalInt chip) {
    return new PwmChannel(pwms.get(), PwmChips.channel(gpio, PwmChips.PI_5_CHANNELS));
  }

  @Override
  public DigitalOutputProvider gpio() {
    return gpios.get();
  }

  @Override
  public String describe(String instrument) {
    return "simulated " + instrument;
  }
}
