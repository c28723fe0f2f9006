package io.lambdarig.solver.internal.experiment;

/**
 * What the next finer level adds to the model of each reading. That difference is small and changes
 * little with the unknowns, so one plain march of the finer level lets a whole search, with all its
 * sensitivities, run on the coarser one, at a quarter of the cost.
 */
public final class Correction {
  /** By channel, then by row; NaN where there is no reading. */
  private final float[][] kelvin;

  /** From the two levels' residuals at the same values. It takes over the coarser one's storage. */
  Correction(Residuals coarse, Residuals fine, int channels) {
    kelvin = new float[channels][];
    for (int channel = 0; channel < channels; channel++) {
      float[] difference = coarse.of(channel);
      float[] finer = fine.of(channel);
      for (int row = 0; row < difference.length; row++) {
        difference[row] -= finer[row];
      }
      kelvin[channel] = difference;
    }
  }

  float[] of(int channel) {
    return kelvin[channel];
  }
}
