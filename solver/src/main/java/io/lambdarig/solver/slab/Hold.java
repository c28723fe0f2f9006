package io.lambdarig.solver.slab;

/** What keeps a face at a fixed temperature, or at a sensor's readings. */
final class Hold {
  /** The hold's own resistance as a share of the specimen's: too small to matter. */
  private static final double RESISTANCE_SHARE = 1e-9;

  final double wattsPerM2K;

  private final int side;
  private final int followedSensor;
  private final Coefficients values;

  private double seconds;
  private double readingCelsius;
  private double readingKelvinPerSecond;

  /** For the sensor with this index, or for a fixed temperature if it is −1. */
  Hold(int side, int followedSensor, Coefficients values, double specimenM2KPerWatt) {
    this.side = side;
    this.followedSensor = followedSensor;
    this.values = values;
    wattsPerM2K = 1 / (RESISTANCE_SHARE * specimenM2KPerWatt);
  }

  void drive(Forcing forcing, double seconds) {
    this.seconds = seconds;
    if (followedSensor >= 0) {
      readingCelsius = forcing.followedCelsius(side, seconds);
      readingKelvinPerSecond = forcing.followedKelvinPerSecond(side);
    }
  }

  /** Undoes a followed sensor's flaws: T − Tᵣ = (y − offset + lag·dy/dt − Tᵣ)/gain. */
  double celsius() {
    if (followedSensor < 0) {
      return values.heldCelsius[side];
    }
    double rise = readingCelsius + undoneKelvin(values) - values.referenceCelsius;
    return values.referenceCelsius + rise / (1 + values.scaleError[followedSensor]);
  }

  /** Whether {@link #kelvinAlong} a change is ever other than zero. */
  boolean feels(Coefficients change) {
    return change.warmerFace != null
        || (followedSensor < 0
            ? change.heldCelsius[side] != 0
            : change.scaleError[followedSensor] != 0
                || change.lagSeconds[followedSensor] != 0
                || change.offsetKelvin[followedSensor] != 0);
  }

  /** The derivative of {@link #celsius} along a change. */
  double kelvinAlong(Coefficients change) {
    Change.OfHeldFace warmer = change.warmerFace;
    if (warmer != null) {
      boolean now = seconds > warmer.afterSeconds() && seconds <= warmer.untilSeconds();
      return warmer.side() == side && now ? 1 : 0;
    }
    if (followedSensor < 0) {
      return change.heldCelsius[side];
    }
    double byGain = change.scaleError[followedSensor] * (celsius() - values.referenceCelsius);
    return (undoneKelvin(change) - byGain) / (1 + values.scaleError[followedSensor]);
  }

  private double undoneKelvin(Coefficients of) {
    return of.lagSeconds[followedSensor] * readingKelvinPerSecond - of.offsetKelvin[followedSensor];
  }
}
