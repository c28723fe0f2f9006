package io.lambdarig.solver.internal.experiment;

/** The shape of λ(T) that a fit seeks. */
public enum Form {
  CONSTANT,
  LINEAR,
  QUADRATIC,
  TABLE
}
