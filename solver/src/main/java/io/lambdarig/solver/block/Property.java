package io.lambdarig.solver.block;

/** C or K. */
enum Property {
  HEAT_CAPACITY,
  CONDUCTIVITY;

  Table of(Material material) {
    return this == CONDUCTIVITY ? material.conductivity : material.capacity;
  }
}
