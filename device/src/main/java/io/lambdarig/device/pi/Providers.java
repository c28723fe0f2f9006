package io.lambdarig.device.pi;

import com.pi4j.io.gpio.digital.DigitalOutputProvider;
import com.pi4j.io.i2c.I2CProvider;
import com.pi4j.io.pwm.PwmProvider;
import com.pi4j.io.spi.SpiProvider;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.internal.PartLock;
import java.util.Optional;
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

  /** This and the other locks are not yet taken. Models inside this process need none. */
  default PartLock pinLock(int gpio) throws InstrumentException {
    return new PartLock();
  }

  default PartLock pwmLock(int gpio, OptionalInt chip) throws InstrumentException {
    return new PartLock();
  }

  default PartLock spiLock(int bus, int chipSelect) throws InstrumentException {
    return new PartLock();
  }

  default PartLock i2cLock(int bus, int address) throws InstrumentException {
    return new PartLock();
  }

  /** If the kernel has given this pin to a bus that holds it high, that and its remedy. */
  default Optional<String> heldHigh(int gpio) {
    return Optional.empty();
  }

  /** How an instrument is shown to the user. */
  default String describe(String instrument) {
    return instrument;
  }
}
