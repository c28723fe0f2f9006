package io.lambdarig.solver.slab;

import java.util.List;

/** A way of discretising the slab. */
@FunctionalInterface
public interface Scheme {
  /** The default, which models every slab. */
  Scheme SPECTRAL_ELEMENTS = SlabModel::new;

  /** A march before its first row, with sensitivities to each of the changes. */
  March march(
      Slab slab,
      Trial trial,
      List<? extends Change> changes,
      Resolution resolution,
      Readings readings);

  /** The least damping of a search's first step. */
  default double startingDamping() {
    return 0;
  }
}
