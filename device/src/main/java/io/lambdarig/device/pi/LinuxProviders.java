package io.lambdarig.device.pi;

import com.pi4j.io.gpio.digital.DigitalOutputProvider;
import com.pi4j.io.i2c.I2CProvider;
import com.pi4j.io.spi.SpiProvider;
import com.pi4j.library.gpiod.internal.GpioD;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalOutputProvider;
import com.pi4j.plugin.linuxfs.internal.LinuxLibC;
import com.pi4j.plugin.linuxfs.provider.i2c.LinuxFsI2CProvider;
import com.pi4j.plugin.linuxfs.provider.spi.LinuxFsSpiProvider;
import com.sun.jna.Platform;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.internal.HeaderPins;
import io.lambdarig.device.internal.NativeLibraries;
import io.lambdarig.device.internal.PartLock;
import java.lang.invoke.MethodHandles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The providers that need no root on a Pi 4 or Pi 5: linuxfs, and gpiod for plain pins. */
final class LinuxProviders implements Providers {
  static final LinuxProviders SYSTEM =
      new LinuxProviders(new DeviceFiles(Path.of("/"), Files::isWritable));

  private final DeviceFiles files;
  private final boolean java64Bit;

  LinuxProviders(DeviceFiles files) {
    this(files, Platform.is64Bit());
  }

  LinuxProviders(DeviceFiles files, boolean java64Bit) {
    this.files = files;
    this.java64Bit = java64Bit;
    NativeLibraries.locate();
  }

  @Override
  public SpiProvider spi(int bus, int chipSelect) throws InstrumentException {
    Path node = spiNode(bus, chipSelect);
    SpiModeReset.apply(LinuxLibC.INSTANCE, node);
    return LinuxFsSpiProvider.newInstance();
  }

  @Override
  public I2CProvider i2c(int bus) throws InstrumentException {
    i2cNode(bus);
    return LinuxFsI2CProvider.newInstance();
  }

  @Override
  public PwmChannel pwm(int gpio, OptionalInt chip) throws InstrumentException {
    PwmChips chips = new PwmChips(files);
    int number = chips.choose(gpio, chip);
    return new PwmChannel(
        SysfsPwm.provider(chips.folder(), number), chips.usableChannel(number, gpio));
  }

  @Override
  public DigitalOutputProvider gpio() throws InstrumentException {
    requireGpioChip();
    return GpioDDigitalOutputProvider.newInstance();
  }

  @Override
  public void loadGpioLibrary() throws InstrumentException {
    try {
      MethodHandles.lookup().ensureInitialized(GpioD.class);
    } catch (IllegalAccessException | LinkageError e) {
      throw Claim.failure("The library for GPIO pins cannot be loaded", e, "Reinstall LambdaRig.");
    }
  }

  @Override
  public PartLock pinLock(int gpio) throws InstrumentException {
    requireGpioChip();
    return new PartLock(lockName("gpio" + gpio));
  }

  /** Two pins of a Pi 4 share each channel, and a relay could be given the pin alone. */
  @Override
  public PartLock pwmLock(int gpio, OptionalInt chip) throws InstrumentException {
    PwmChips chips = new PwmChips(files);
    int number = chips.choose(gpio, chip);
    String channel = "pwmchip" + number + "/pwm" + chips.usableChannel(number, gpio);
    return new PartLock(lockName("gpio" + gpio), lockName(channel));
  }

  @Override
  public PartLock spiLock(int bus, int chipSelect) throws InstrumentException {
    return new PartLock(lockName(spiNode(bus, chipSelect).getFileName().toString()));
  }

  @Override
  public PartLock i2cLock(int bus, int address) throws InstrumentException {
    return new PartLock(lockName(i2cNode(bus).getFileName() + "/" + address));
  }

  @Override
  public Optional<String> heldHigh(int gpio) {
    return new ChipSelects(files)
        .on(gpio)
        .map(
            node ->
                "GPIO "
                    + gpio
                    + " is the chip select of "
                    + node
                    + ", which holds it high from boot and so keeps the heater on. Disconnect the"
                    + " heater's supply. Then move the heater to another pin, or remove that bus's"
                    + " overlay from /boot/firmware/config.txt or take one with fewer chip selects,"
                    + " and reboot.");
  }

  /** Every release must keep these names, or it would not see an older one's runs. */
  private String lockName(String part) {
    return "@lambdarig/" + files.root().toString().hashCode() + "/" + part;
  }

  private Path spiNode(int bus, int chipSelect) throws InstrumentException {
    // Pi4J declares ioctl's request as a 64-bit number, which a 32-bit C library misreads.
    if (!java64Bit) {
      throw new InstrumentException(
          "This system's Java is 32-bit, on which Pi4J cannot reach chips on SPI. Install the"
              + " 64-bit Raspberry Pi OS and its Java; a 64-bit kernel alone is not enough.");
    }
    String remedy =
        HeaderPins.spiSetting(bus, chipSelect)
            .map(files::enable)
            .orElse(
                "No overlay gives SPI"
                    + bus
                    + " a chip select "
                    + chipSelect
                    + ". Wire the chip to another, and correct the sensor's bus and chip_select.");
    return files.require("spidev", bus + "." + chipSelect, "spi", "bus and chip_select", remedy);
  }

  private Path i2cNode(int bus) throws InstrumentException {
    String remedy = files.enable(HeaderPins.i2cSetting(bus) + " (and i2c-dev to /etc/modules)");
    return files.require("i2c-", Integer.toString(bus), "i2c", "the bus", remedy);
  }

  private void requireGpioChip() throws InstrumentException {
    List<Path> chips = files.list("dev", "gpiochip");
    if (chips.isEmpty()) {
      throw new InstrumentException(
          "There is no /dev/gpiochip*, so this computer has no GPIO pins. " + DeviceFiles.OFF_A_PI);
    }
    files.requireWritable(chips.get(0), "gpio");
  }
}
