package io.lambdarig.solver.plane;

/**
 * Where a search for λ stopped.
 *
 * @param atNoiseLevel whether it stopped on purpose, because the misfit was down to the noise
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record SearchEnd(double[] x, int iterations, boolean atNoiseLevel) {}
