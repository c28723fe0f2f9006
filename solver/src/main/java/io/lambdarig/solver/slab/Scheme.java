package io.lambdarig.solver.slab;

import java.util.List;
import java.util.OptionalDouble;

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

  /** The damping of a search's first step, or empty to let the search choose. */
  default OptionalDouble startingDamping() {
    return OptionalDouble.empty();
  }
}
