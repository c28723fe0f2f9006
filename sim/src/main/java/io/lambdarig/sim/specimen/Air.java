package io.lambdarig.sim.specimen;

/** The room around a specimen. It is held still over each short stretch of time. */
final class Air {
  private static final double STILL_AIR_KELVIN = 20;

  /** Over one stretch the room drifts by no more than this. */
  private static final double DRIFT_STEP_KELVIN = 0.01;

  private static final int STRETCHES_PER_SWING = 40;

  private final Body body;
  private final Imperfections flaws;
  private final Swing draught;
  private double celsius;
  private double draughtFactor = 1;

  Air(Body body, Imperfections flaws, Swing draught) {
    this.body = body;
    this.flaws = flaws;
    this.draught = draught;
    celsius = body.ambientCelsius();
  }

  /** The longest time over which it may be held still. */
  double stretchSeconds() {
    double byDrift = 3600 * DRIFT_STEP_KELVIN / Math.abs(flaws.roomKelvinPerHour());
    return flaws.draughtShare() > 0
        ? Math.min(byDrift, flaws.swingSeconds() / STRETCHES_PER_SWING)
        : byDrift;
  }

  void moveTo(double seconds) {
    celsius = body.ambientCelsius() + flaws.roomKelvinPerHour() * seconds / 3600;
    if (flaws.draughtShare() > 0) {
      draughtFactor = Math.max(0, 1 + flaws.draughtShare() * draught.at(seconds));
    }
  }

  double celsius() {
    return celsius;
  }

  /** What a face loses by convection, in W/m². */
  double convected(boolean front, double faceCelsius) {
    double excess = faceCelsius - celsius;
    return (forced(front) + free(front, excess)) * excess;
  }

  double convectedSlope(boolean front, double faceCelsius) {
    return forced(front) + 1.25 * free(front, faceCelsius - celsius);
  }

  private double forced(boolean front) {
    return draughtFactor * (front ? body.front() : body.back()).convectionWattsPerM2K();
  }

  private double free(boolean front, double excessKelvin) {
    double stated = front ? flaws.frontStillAir() : flaws.backStillAir();
    return stated == 0
        ? 0
        : draughtFactor * stated * Math.sqrt(Math.sqrt(Math.abs(excessKelvin) / STILL_AIR_KELVIN));
  }
}
