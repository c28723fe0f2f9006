package io.lambdarig.solver.internal.uncertainty;

import io.lambdarig.solver.curve.PropertyCurve;
import java.util.OptionalDouble;

/**
 * One independent source of uncertainty in λ, beside the noise.
 *
 * @param key its name in the budget
 * @param stated its own standard uncertainty, in the key's unit, if it has one
 * @param shift what one such standard uncertainty adds to λ(T)
 * @param fitted false for an input that the fit took as given
 */
public record Source(String key, OptionalDouble stated, PropertyCurve shift, boolean fitted) {
  /** What the model misses. */
  public static Source ofMisfit(PropertyCurve shift) {
    return new Source("misfit", OptionalDouble.empty(), shift, true);
  }
}
