package io.lambdarig.solver.block;

import io.lambdarig.solver.internal.Internal;
import io.lambdarig.solver.result.Estimate;
import java.util.List;

/**
 * All that a block's fit finds.
 *
 * @param summary the same in the shape that every result has
 * @param bands one for each of the estimate's knots
 * @param residuals one for each fitted sensor, unless they are too many to take singly
 */
@Internal
public record BlockFindings(
    BlockEstimate estimate, Estimate summary, List<Band> bands, List<Residuals> residuals) {

  /** Half the 95 % intervals of c and λ at a knot. */
  public record Band(double heatCapacityU95, double conductivityU95) {}

  /**
   * What is left of one sensor's readings, as measured less model.
   *
   * @param studentised the rms over the noise, with what the fit gave way to this sensor put back;
   *     about 1 for a sound one
   */
  @SuppressWarnings("ArrayRecordComponent") // For plots, never compared.
  public record Residuals(
      String name,
      List<Double> metres,
      double[] seconds,
      double[] kelvin,
      double meanKelvin,
      double rmsKelvin,
      double noiseKelvin,
      double studentised,
      double lastModelCelsius) {}
}
