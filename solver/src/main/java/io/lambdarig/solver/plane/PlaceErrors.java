package io.lambdarig.solver.plane;

import io.lambdarig.solver.internal.Internal;
import io.lambdarig.solver.internal.verdict.Assumptions;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** What errors in the sensors' places do to a result: those stated, or else those of a trial. */
@Internal
public final class PlaceErrors {
  /** The budget's line for them. */
  public static final String SOURCE = "readings.place_sigma_m";

  private final boolean stated;
  private final double[] weighted;

  public PlaceErrors(Outline outline, Readings readings, Field field) {
    List<Sensor> sensors = readings.sensors();
    stated = sensors.stream().anyMatch(one -> one.placeKelvin().isPresent());
    if (stated) {
      weighted = readings.weighted(i -> sensors.get(i).placeKelvin().orElse(0));
    } else {
      double[] gradients = new Placement(outline, sensors).gradientsKelvinPerMetre(field);
      weighted = readings.weighted(i -> Assumptions.TRIAL_PLACE_METRES * gradients[i]);
    }
  }

  /** Whether they are in the readings' noise, and so in the error bars. */
  public boolean areStated() {
    return stated;
  }

  /** The standard uncertainty of a result that moves by this much for each weighted reading. */
  public double sigma(IntToDoubleFunction gainOfSensor) {
    double variance = 0;
    for (int i = 0; i < weighted.length; i++) {
      variance += Math.pow(gainOfSensor.applyAsDouble(i) * weighted[i], 2);
    }
    return Math.sqrt(variance);
  }

  /**
   * Says so if places that were taken as exact would outweigh the error bars.
   *
   * @param relativeSigma what they give the result, and {@code ofBars} its bars' σ, as fractions
   */
  public Optional<String> warning(String result, double relativeSigma, double ofBars) {
    return stated ? Optional.empty() : Assumptions.placesOutweigh(result, relativeSigma, ofBars);
  }
}
