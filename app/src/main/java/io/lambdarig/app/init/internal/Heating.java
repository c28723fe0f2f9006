package io.lambdarig.app.init.internal;

/**
 * A run of a quiet start, one level of power and a cooling.
 *
 * @param curved whether λ is fitted as a line, rather than as a constant
 */
record Heating(double watts, double heatSeconds, double periodSeconds, boolean curved) {
  private static final int QUIET_SAMPLES = 20;

  /** The quiet start measures each sensor's offset and noise. */
  double onSeconds() {
    return QUIET_SAMPLES * periodSeconds;
  }

  double offSeconds() {
    return onSeconds() + heatSeconds;
  }

  /** The cooling tells the losses and the heater's own capacity from λ. */
  double endSeconds() {
    return offSeconds() + Math.ceil(heatSeconds / 3 / onSeconds()) * onSeconds();
  }

  Heating withWatts(double other) {
    return new Heating(other, heatSeconds, periodSeconds, curved);
  }

  Heating withConstantConductivity() {
    return new Heating(watts, heatSeconds, periodSeconds, false);
  }
}
