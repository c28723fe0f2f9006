package io.lambdarig.solver.slab;

import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.slab.SlabModel.Advance;

/** A slab on its way through a recording: what each sensor should read, and its derivatives. */
public interface March {
  /** Goes on to the next row of the readings. */
  Advance advance();

  /** The row last reached, or −1. */
  int row();

  /** What a sensor that the slab {@linkplain Slab#predicts predicts} should read in this row. */
  double celsius(int sensor);

  /** The derivative of {@link #celsius} along the change with this index. */
  double sensitivity(int sensor, int change);

  /** The temperatures that either face has had so far. */
  TemperatureRange reached();
}
