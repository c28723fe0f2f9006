package io.lambdarig.solver.slab;

/**
 * All that the links before a point do to it, linearised: for each m² of the heated face, they pass
 * on wattsPerM2 − wattsPerM2K·δT if its temperature is corrected by δT.
 */
final class Inflow {
  double wattsPerM2;
  double wattsPerM2K;
}
