package io.lambdarig.device.pi;

import com.pi4j.io.gpio.digital.DigitalOutputProvider;
import com.pi4j.io.i2c.I2CProvider;
import com.pi4j.io.spi.SpiProvider;
import com.pi4j.library.gpiod.internal.GpioD;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalOutputProvider;
import com.pi4j.plugin.linuxfs.internal.LinuxLibC;
import com.pi4j.plugin.linuxfs.provider.i2c.LinuxFsI2CProvider;
import com.pi4j.plugin.linuxfs.provider.pwm.LinuxFsPwmProvider;
import com.pi4j.plugin.linuxfs.provider.spi.LinuxFsSpiProvider;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.internal.NativeLibraries;
import java.lang.invoke.MethodHandles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;

/** The providers that need no root on a Pi 4 or Pi 5: linuxfs, and gpiod for plain pins. */
final class LinuxProviders implements Providers {
  static final LinuxProviders SYSTEM =
      new LinuxProviders(new DeviceFiles(Path.of("/"), Files::isWritable));

  private final DeviceFiles files;

  LinuxProviders(DeviceFiles files) {
    this.files = files;
    NativeLibraries.locate();
  }

  @Override
  public SpiProvider spi(int bus, int chipSelect) throws InstrumentException {
    String setting =
        bus == 0 ? "dtparam=spi=on" : "dtoverlay=spi" + bus + "-" + (chipSelect + 1) + "cs";
    Path node =
        files.require("spidev", bus + "." + chipSelect, "spi", "bus and chip_select", setting);
    SpiModeReset.apply(LinuxLibC.INSTANCE, node);
    return LinuxFsSpiProvider.newInstance();
  }

  @Override
  public I2CProvider i2c(int bus) throws InstrumentException {
    String setting = bus == 1 ? "dtparam=i2c_arm=on" : "dtoverlay=i2c-gpio,bus=" + bus;
    files.require(
        "i2c-",
        Integer.toString(bus),
        "i2c",
        "the bus",
        setting + " (and i2c-dev to /etc/modules)");
    return LinuxFsI2CProvider.newInstance();
  }

  @Override
  public PwmChannel pwm(int gpio, OptionalInt chip) throws InstrumentException {
    PwmChips chips = new PwmChips(files);
    int number = chips.choose(gpio, chip);
    return new PwmChannel(
        LinuxFsPwmProvider.newInstance(chips.folder().toString(), number),
        chips.usableChannel(number, gpio));
  }

  @Override
  public DigitalOutputProvider gpio() throws InstrumentException {
    List<Path> chips = files.list("dev", "gpiochip");
    if (chips.isEmpty()) {
      throw new InstrumentException(
          "There is no /dev/gpiochip*, so this computer has no GPIO pins. " + DeviceFiles.OFF_A_PI);
    }
    files.requireWritable(chips.get(0), "gpio");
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
}
