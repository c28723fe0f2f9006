package io.lambdarig.sim.chip;

/** Where a chip is: a bus, and a chip select or an address on it. */
record Place(int bus, int address) {}
