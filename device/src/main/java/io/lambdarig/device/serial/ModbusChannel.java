package io.lambdarig.device.serial;

import io.lambdarig.device.Reading;
import io.lambdarig.device.serial.internal.Plausible;
import java.nio.ByteBuffer;
import java.util.OptionalDouble;

/**
 * Where a Modbus module keeps one temperature. Modules have no register map in common.
 *
 * @param address the module's: 1 to 247 on a bus, and also 0 or 255 on Modbus TCP
 * @param function 3 for holding registers, 4 for input registers
 * @param register as sent on the wire, from 0
 * @param scaleKelvin what one count is worth
 * @param openValue what the module reports, before scaling, for a broken probe
 */
public record ModbusChannel(
    int address,
    int function,
    int register,
    Format format,
    double scaleKelvin,
    OptionalDouble openValue) {

  /** How a value lies in the registers. */
  public enum Format {
    INT16,
    /** High word first. */
    FLOAT32,
    /** Low word first. */
    FLOAT32_SWAPPED;

    int registers() {
      return this == INT16 ? 1 : 2;
    }
  }

  public ModbusChannel {
    if (address < 0 || address > 255 || (function != 3 && function != 4)) {
      throw new IllegalArgumentException(
          "address " + address + ", function " + function + "; give 0 to 255, and 3 or 4.");
    }
    if (register < 0 || register + format.registers() > 0x10000) {
      throw new IllegalArgumentException("register is " + register + "; give 0 to 65535.");
    }
  }

  /** The reading in this channel's registers, which begin at {@code offset} of the bytes. */
  Reading decode(byte[] bytes, int offset, long nanos) {
    ByteBuffer registers = ByteBuffer.wrap(bytes);
    short first = registers.getShort(offset);
    double raw =
        switch (format) {
          case INT16 -> first;
          case FLOAT32 -> registers.getFloat(offset);
          case FLOAT32_SWAPPED ->
              Float.intBitsToFloat(Integer.rotateLeft(registers.getInt(offset), Short.SIZE));
        };
    if (meansOpen(raw) || !Plausible.celsius(raw * scaleKelvin)) {
      return new Reading.Fault(
          "reads "
              + (format == Format.INT16 ? String.valueOf(first) : String.valueOf((float) raw))
              + " in register "
              + register
              + " of module "
              + address
              + ". Check for an open or unplugged probe, then the keys format and scale_k");
    }
    return new Reading.Temperature(raw * scaleKelvin, nanos);
  }

  private boolean meansOpen(double raw) {
    if (format != Format.INT16) {
      return openValue.isPresent() && (float) openValue.getAsDouble() == (float) raw;
    }
    // Manuals give the code signed or unsigned; most modules use an end of the range.
    return Math.abs(raw) >= Short.MAX_VALUE
        || (openValue.isPresent() && (short) (int) openValue.getAsDouble() == (short) raw);
  }
}
