package io.lambdarig.sim.chip.internal;

/** A chip with big-endian registers behind a pointer. */
public interface I2cChip extends ChipModel {
  /** The register's bytes. */
  byte[] read(int register);

  void write(int register, byte[] bytes);

  static byte[] word(long value) {
    return new byte[] {(byte) (value >> 8), (byte) value};
  }
}
