package io.lambdarig.solver.plane.bem;

import java.util.OptionalDouble;

/** An algorithm for the unknown fluxes q, given readings T_d that the model gives as W·q + Z. */
public sealed interface FluxMethod {
  /** W·q = T_d − Z, with exactly one reading for each flux. */
  record Direct() implements FluxMethod {}

  /** The least ‖W·q + Z − T_d‖². */
  record LeastSquares() implements FluxMethod {}

  /**
   * The least ‖W·q + Z − T_d‖² + γ·‖W‖²·‖q‖².
   *
   * @param gamma empty to take it from the readings, by the discrepancy principle
   */
  record Tikhonov(OptionalDouble gamma) implements FluxMethod {}

  /**
   * The least ∫λ·|∇T|² dA that keeps every sensor within a tolerance of its reading.
   *
   * @param toleranceKelvin empty to take it from the noise
   */
  record Energy(OptionalDouble toleranceKelvin) implements FluxMethod {}

  /**
   * A regularised step along the sensitivities from the field of a uniform flux q*. The penalty is
   * on q − q*, so q* = 0 gives {@link Tikhonov}.
   *
   * @param startWattsPerM2 q*; empty for the uniform flux that fits best
   */
  record Sensitivity(OptionalDouble gamma, OptionalDouble startWattsPerM2) implements FluxMethod {}
}
