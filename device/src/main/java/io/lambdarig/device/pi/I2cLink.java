package io.lambdarig.device.pi;

import com.pi4j.io.i2c.I2C;
import com.pi4j.io.i2c.I2CProvider;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.internal.PartLock;
import io.lambdarig.device.pi.internal.I2cPort;

/** One chip on I²C, with big-endian registers. */
final class I2cLink extends Link<I2C> implements I2cPort {
  private final Providers providers;
  private final int bus;
  private final int address;

  I2cLink(Providers providers, String chip, int bus, int address) {
    super(
        providers.describe(chip + " at 0x" + Integer.toHexString(address) + " on /dev/i2c-" + bus));
    this.providers = providers;
    this.bus = bus;
    this.address = address;
  }

  @Override
  PartLock lock() throws InstrumentException {
    return providers.i2cLock(bus, address);
  }

  @Override
  Claim<I2C> claim() throws InstrumentException {
    I2CProvider provider = providers.i2c(bus);
    return Claim.of(
        provider,
        context ->
            provider.create(
                I2C.newConfigBuilder(context).id("i2c").bus(bus).device(address).build()));
  }

  @Override
  String remedy() {
    return "Check the bus's number.";
  }

  @Override
  public String silence() {
    return "does not answer; check the chip's power, SDA and SCL, and its address with \"i2cdetect"
        + " -y "
        + bus
        + "\"";
  }

  @Override
  public int read(int register, int length) throws NoAnswer {
    byte[] bytes = new byte[length];
    try {
      // Pi4J fills from the array's start whatever the offset.
      if (device().orElseThrow(NoAnswer::new).readRegister(register, bytes, 0, length) != length) {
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
      device().orElseThrow(NoAnswer::new).writeRegister(register, bytes, 0, bytes.length);
    } catch (RuntimeException e) {
      throw new NoAnswer();
    }
  }
}
