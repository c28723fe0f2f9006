package io.lambdarig.sim.chip;

import com.pi4j.exception.Pi4JException;
import com.pi4j.io.i2c.I2C;
import com.pi4j.io.i2c.I2CBase;
import com.pi4j.io.i2c.I2CBus;
import com.pi4j.io.i2c.I2CConfig;
import com.pi4j.io.i2c.I2CProviderBase;
import io.lambdarig.sim.chip.internal.I2cChip;
import io.lambdarig.sim.chip.internal.Timeline;
import io.lambdarig.sim.fault.Fault.Kind;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.Callable;

/** Pi4J's I²C provider, with chip models at its addresses. It fails as linuxfs does. */
final class I2cBuses extends I2CProviderBase {
  /** The timeline already lets one caller through at a time. */
  private static final class UnlockedBus implements I2CBus {
    @Override
    public <R> R execute(I2C device, Callable<R> action) {
      try {
        return action.call();
      } catch (Exception e) {
        throw new Pi4JException(e);
      }
    }
  }

  private final Map<Place, I2cChip> chips;
  private final Timeline timeline;

  I2cBuses(Map<Place, I2cChip> chips, Timeline timeline) {
    super("simulated-i2c", "Simulated I2C");
    this.chips = chips;
    this.timeline = timeline;
  }

  @Override
  public I2C create(I2CConfig config) {
    I2C device = new Device(config);
    context.registry().add(device);
    return device;
  }

  private final class Device extends I2CBase<I2CBus> {
    private int pointer;

    Device(I2CConfig config) {
      super(I2cBuses.this, config, new UnlockedBus());
    }

    /** The first byte sets the register pointer, and the rest go into that register. */
    @Override
    public int write(byte[] data, int offset, int length) {
      return timeline.now(
          () -> {
            I2cChip chip = acknowledged();
            pointer = Byte.toUnsignedInt(data[offset]);
            if (length > 1 && !chip.troubles().has(Kind.RESET)) {
              chip.write(pointer, Arrays.copyOfRange(data, offset + 1, offset + length));
            }
            return length;
          });
    }

    @Override
    public int read(byte[] buffer, int offset, int length) {
      return timeline.now(
          () -> {
            I2cChip chip = acknowledged();
            byte[] reply = chip.troubles().overTheWire(Arrays.copyOf(chip.read(pointer), length));
            System.arraycopy(reply, 0, buffer, offset, length);
            return length;
          });
    }

    private I2cChip acknowledged() {
      I2cChip chip = chips.get(new Place(config.bus(), config.device()));
      if (chip == null || chip.troubles().has(Kind.SILENT) || chip.troubles().has(Kind.UNPLUGGED)) {
        throw new Pi4JException("Remote I/O error");
      }
      return chip;
    }

    @Override
    public int read() {
      byte[] one = new byte[1];
      read(one, 0, 1);
      return Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int write(byte value) {
      return write(new byte[] {value}, 0, 1);
    }

    @Override
    public int readRegister(int register) {
      write((byte) register);
      return read();
    }

    @Override
    public int readRegister(int register, byte[] buffer, int offset, int length) {
      return readRegister(new byte[] {(byte) register}, buffer, offset, length);
    }

    /** Ignores the offset, as linuxfs does. */
    @Override
    public int readRegister(byte[] register, byte[] buffer, int offset, int length) {
      write(register, 0, register.length);
      return read(buffer, 0, length);
    }

    @Override
    public int writeRegister(int register, byte value) {
      return writeRegister(register, new byte[] {value}, 0, 1);
    }

    @Override
    public int writeRegister(int register, byte[] data, int offset, int length) {
      return writeRegister(new byte[] {(byte) register}, data, offset, length);
    }

    @Override
    public int writeRegister(byte[] register, byte[] data, int offset, int length) {
      byte[] message =
          ByteBuffer.allocate(register.length + length)
              .put(register)
              .put(data, offset, length)
              .array();
      return write(message, 0, message.length) - register.length;
    }
  }
}
