package io.lambdarig.sim.chip.internal;

/** A model of a chip, which is an {@link SpiChip} or an {@link I2cChip}. */
public interface ChipModel {
  /** Makes a thermometer chip on its probe. */
  interface Maker {
    ChipModel make(Junction junction, Troubles troubles, Timeline timeline);
  }

  Troubles troubles();
}
