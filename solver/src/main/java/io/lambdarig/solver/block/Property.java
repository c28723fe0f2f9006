package io.lambdarig.solver.block;

/** c or λ. */
enum Property {
  HEAT_CAPACITY,
  CONDUCTIVITY;

  Table of(Material material) {
    return this == CONDUCTIVITY ? material.conductivity : material.capacity;
  }
}
