package io.lambdarig.solver.internal.uncertainty;

import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.internal.experiment.Unknown;
import io.lambdarig.solver.slab.Quantity;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ejml.simple.SimpleMatrix;

/**
 * One independent source of uncertainty in λ, beside the noise.
 *
 * @param key its name in the budget, where sources of one name make one line
 * @param stated its own standard uncertainty, in the key's unit, if it has one
 * @param shift what one such standard uncertainty adds to λ(T)
 * @param input present for one that the fit took as given
 */
public record Source(
    String key, OptionalDouble stated, PropertyCurve shift, Optional<Input> input) {
  public static final String MISFIT = "misfit";
  public static final String REPEATABILITY = "repeatability";

  /** A quantity that was not estimated, and how one sigma of it moves the unknowns' coordinates. */
  public record Input(Quantity quantity, SimpleMatrix step) {}

  /** What the model misses. */
  public static Source ofMisfit(PropertyCurve shift) {
    return new Source(MISFIT, OptionalDouble.empty(), shift, Optional.empty());
  }

  static Source ofFlaw(Unknown flaw, PropertyCurve shift) {
    if (flaw.role() == Unknown.Role.CALIBRATED) {
      return new Source("calibration", OptionalDouble.empty(), shift, Optional.empty());
    }
    boolean ofRuns = flaw.quantity().isRunFactor();
    return new Source(
        ofRuns ? REPEATABILITY : flaw.quantity().key(),
        OptionalDouble.of(flaw.sigma()),
        shift,
        Optional.empty());
  }

  static Source ofInput(Quantity quantity, double sigma, PropertyCurve shift, SimpleMatrix step) {
    return new Source(
        quantity.key(), OptionalDouble.of(sigma), shift, Optional.of(new Input(quantity, step)));
  }

  public boolean fitted() {
    return input.isEmpty();
  }
}
