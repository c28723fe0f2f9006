package io.lambdarig.device.pi;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.internal.HeaderPins;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/**
 * Finds the PWM chip that drives the header. Its number changes between kernels and a Pi 5 has
 * another for its fan, so it is known by the address of its device.
 */
final class PwmChips {
  static final int PI_5_CHANNELS = 4;

  private static final String FOLDER = "sys/class/pwm";
  private static final String PREFIX = "pwmchip";
  private static final List<Integer> PINS = HeaderPins.PWM;

  /** On a Pi 5, a Pi 4, and a Pi 3 or Zero 2. */
  private static final List<String> HEADER_DEVICES =
      List.of("1f00098000.pwm", "fe20c000.pwm", "3f20c000.pwm");

  private final DeviceFiles files;

  PwmChips(DeviceFiles files) {
    this.files = files;
  }

  /** A Pi 5 has a channel for each pin. Earlier boards share two among the four. */
  static int channel(int gpio, int channels) {
    if (!PINS.contains(gpio)) {
      throw new IllegalArgumentException("gpio is " + gpio + "; hardware PWM is on " + PINS + ".");
    }
    return PINS.indexOf(gpio) % (channels >= PI_5_CHANNELS ? PI_5_CHANNELS : 2);
  }

  Path folder() {
    return files.root().resolve(FOLDER);
  }

  /** The number of the wanted chip, or else of the header's. */
  int choose(int gpio, OptionalInt wanted) throws InstrumentException {
    List<String> others = new ArrayList<>();
    for (Path chip : files.list(FOLDER, PREFIX)) {
      int number = Integer.parseInt(chip.getFileName().toString().substring(PREFIX.length()));
      String device = device(chip);
      if (wanted.isPresent() ? number == wanted.getAsInt() : HEADER_DEVICES.contains(device)) {
        return number;
      }
      others.add(number + " (" + device + ")");
    }
    String present =
        others.isEmpty() ? "" : " The chips present are " + String.join(", ", others) + ".";
    if (wanted.isPresent()) {
      throw new InstrumentException(
          folder().resolve(PREFIX + wanted.getAsInt())
              + " does not exist."
              + present
              + " Correct heater.pwm_chip, or leave it out.");
    }
    String override =
        others.isEmpty() ? "" : " If one of them is the header's, give it as heater.pwm_chip.";
    throw new InstrumentException(
        "No PWM chip in "
            + folder()
            + " drives the header's pins. "
            + files.enable(HeaderPins.pwmSetting(gpio))
            + present
            + override);
  }

  /** The pin's channel on this chip, if this user may drive it. */
  int usableChannel(int number, int gpio) throws InstrumentException {
    Path chip = folder().resolve(PREFIX + number);
    int channel;
    try {
      channel = channel(gpio, Integer.parseInt(Files.readString(chip.resolve("npwm")).strip()));
    } catch (IOException | NumberFormatException e) {
      throw new InstrumentException(
          chip.resolve("npwm")
              + " cannot be read, so that is no PWM chip. Correct heater.pwm_chip, or leave it"
              + " out.",
          e);
    }
    // Just after an export only "export" is writable, until udev has handed the channel over.
    Path enable = chip.resolve("pwm" + channel).resolve("enable");
    if (!files.writable().test(enable) || !Files.exists(enable)) {
      files.requireWritable(chip.resolve("export"), "gpio");
    }
    return channel;
  }

  private static String device(Path chip) {
    try {
      return chip.resolve("device").toRealPath().getFileName().toString();
    } catch (IOException e) {
      return "no device";
    }
  }
}
