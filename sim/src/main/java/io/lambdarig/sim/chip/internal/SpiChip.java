package io.lambdarig.sim.chip.internal;

/** A chip on a chip select of its own. */
public interface SpiChip extends ChipModel {
  /** The clock phase that it needs, 0 or 1. */
  int clockPhase();

  /** One transaction, from chip select falling to its rising. The reply is as long. */
  byte[] exchange(byte[] received);
}
