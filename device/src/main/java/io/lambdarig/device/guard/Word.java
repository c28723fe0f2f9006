package io.lambdarig.device.guard;

/** The bytes that pass through the guard's standard input and output. */
final class Word {
  /** Either side: I am alive. The guard's first also says that it is ready. */
  static final char ALIVE = '.';

  /** The controller: the heater is off, so you may go. Any other end of input means switch off. */
  static final char RELEASE = 'r';

  /** The guard's shell: the guard has died. */
  static final char LOST = 'x';

  private Word() {}
}
