package io.lambdarig.device.pi.internal;

/** A chip's end of an I²C bus, with big-endian registers. */
public interface I2cPort {
  /** The chip did not acknowledge, or the bus timed out. It may answer the next time. */
  final class NoAnswer extends Exception {}

  /** The register's one or two bytes, unsigned. */
  int read(int register, int length) throws NoAnswer;

  void write(int register, byte... bytes) throws NoAnswer;

  /** What to say of a {@link NoAnswer}, as a clause. */
  String silence();
}
