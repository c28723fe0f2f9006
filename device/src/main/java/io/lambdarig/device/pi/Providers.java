package io.lambdarig.device.pi;

import com.pi4j.io.gpio.digital.DigitalOutputProvider;
import com.pi4j.io.i2c.I2CProvider;
import com.pi4j.io.pwm.PwmProvider;
import com.pi4j.io.spi.SpiProvider;
import io.lambdarig.device.InstrumentException;
import java.util.OptionalInt;

/**
 * Where Pi4J's providers come from. They are always named, never detected: on a board that it does
 * not know, Pi4J would quietly take mock ones. Each method first checks what it can, because Pi4J's
 * own errors do not tell a missing device from a forbidden one.
 */
interface Providers {
  /** The provider of a pin's PWM chip, and the pin's channel on it. */
  record PwmChannel(PwmProvider provider, int channel) {}

  SpiProvider spi(int bus, int chipSelect) throws InstrumentException;

  I2CProvider i2c(int bus) throws InstrumentException;

  PwmChannel pwm(int gpio, OptionalInt chip) throws InstrumentException;

  DigitalOutputProvider gpio() throws InstrumentException;

  /** Loads the native code behind {@link #gpio}, which Pi4J would leave until the first claim. */
  default void loadGpioLibrary() throws InstrumentException {}

  /** How an instrument is shown to the user. */
  default String describe(String instrument) {
    return instrument;
  }
}
