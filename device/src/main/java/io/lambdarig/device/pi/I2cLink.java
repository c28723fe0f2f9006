package io.lambdarig.device.pi;

import com.pi4j.io.i2c.I2C;
import com.pi4j.io.i2c.I2CProvider;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.internal.PartLock;
import io.lambdarig.device.pi.internal.I2cPort;
import org.jspecify.annotations.Nullable;

/** One chip on I²C, with big-endian registers. */
final class I2cLink implements Link, I2cPort {
  private final Providers providers;
  private final String description;
  private final int bus;
  private final int address;
  private volatile @Nullable Claim<I2C> claim;
  private volatile PartLock lock = new PartLock();

  I2cLink(Providers providers, String chip, int bus, int address) {
    this.providers = providers;
    this.description =
        providers.describe(chip + " at 0x" + Integer.toHexString(address) + " on /dev/i2c-" + bus);
    this.bus = bus;
    this.address = address;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public String silence() {
    return "does not answer; check the chip's power, SDA and SCL, and its address with \"i2cdetect"
        + " -y "
        + bus
        + "\"";
  }

  @Override
  public void open() throws InstrumentException {
    close();
    lock = providers.i2cLock(bus, address).take(description);
    try {
      I2CProvider provider = providers.i2c(bus);
      claim =
          Claim.of(
              provider,
              context ->
                  provider.create(
                      I2C.newConfigBuilder(context).id("i2c").bus(bus).device(address).build()));
    } catch (InstrumentException e) {
      close();
      throw e;
    } catch (RuntimeException | LinkageError e) {
      close();
      throw Claim.failure("The " + description + " cannot be opened", e, "Check the bus's number.");
    }
  }

  @Override
  public int read(int register, int length) throws NoAnswer {
    byte[] bytes = new byte[length];
    try {
      // Pi4J fills from the array's start whatever the offset.
      if (device().readRegister(register, bytes, 0, length) != length) {
        throw new NoAnswer();
      }
    } catch (RuntimeException e) {
      throw new NoAnswer();
    }
    int value = 0;
    for (byte next : bytes) {
      value = value << 8 | Byte.toUnsignedInt(next);
    }
    return value;
  }

  @Override
  public void write(int register, byte... bytes) throws NoAnswer {
    try {
      device().writeRegister(register, bytes, 0, bytes.length);
    } catch (RuntimeException e) {
      throw new NoAnswer();
    }
  }

  @Override
  public void close() {
    Claim<I2C> open = claim;
    claim = null;
    if (open != null) {
      open.release();
    }
    lock.release();
  }

  private I2C device() throws NoAnswer {
    Claim<I2C> open = claim;
    if (open == null) {
      throw new NoAnswer();
    }
    return open.device();
  }
}
