package io.lambdarig.device.pi;

import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalState;
import io.lambdarig.device.InstrumentException;
import org.jspecify.annotations.Nullable;

/**
 * A GPIO output that starts and ends low. Any thread may call it. One process holds a pin at a
 * time, and a Pi keeps the pin's level when that process is killed.
 */
public final class OutputPin implements AutoCloseable {
  private final GpioLines lines;
  private final int gpio;
  private final String description;
  private @Nullable DigitalOutput line;

  OutputPin(GpioLines lines, int gpio, String description) {
    this.lines = lines;
    this.gpio = gpio;
    this.description = description;
  }

  int gpio() {
    return gpio;
  }

  /** Claims the pin and drives it low. It waits a second for a dying process to let go. */
  public synchronized void open() throws InstrumentException {
    if (line != null) {
      set(false);
      return;
    }
    try {
      line = Claim.patiently(() -> lines.acquire(gpio));
    } catch (RuntimeException | LinkageError e) {
      throw Claim.failure(
          "The pin " + description + " cannot be claimed",
          e,
          "If gpioinfo shows it in use, end the program that holds it; a frozen one needs kill -9."
              + " Otherwise Pi4J does not know this board.");
    }
  }

  public synchronized void set(boolean high) throws InstrumentException {
    if (line == null) {
      throw new InstrumentException("The pin " + description + " is closed; open it first.");
    }
    try {
      line.state(high ? DigitalState.HIGH : DigitalState.LOW);
    } catch (RuntimeException e) {
      throw Claim.failure(
          "The pin " + description + " cannot be set and may be high",
          e,
          "Disconnect the heater's supply.");
    }
  }

  @Override
  public synchronized void close() {
    if (line != null) {
      try {
        set(false);
      } catch (InstrumentException e) {
        // Freeing the lines drives them low once more.
      }
      line = null;
      lines.release();
    }
  }
}
