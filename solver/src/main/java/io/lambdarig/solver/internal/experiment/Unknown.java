package io.lambdarig.solver.internal.experiment;

import io.lambdarig.solver.slab.Quantity;

/**
 * A quantity that is estimated beside λ.
 *
 * @param experiment the index of the experiment whose own it is, or {@link Direction#SHARED}
 * @param described its value in the description, on which its prior is centred
 * @param start where a search begins
 * @param sigma the prior's standard deviation in the quantity's unit; infinite for a free one
 */
public record Unknown(
    Quantity quantity,
    int experiment,
    Axis axis,
    double described,
    double start,
    Role role,
    double sigma) {
  /** What holds an unknown. */
  public enum Role {
    /** The readings alone. */
    FREE,
    /** A stated uncertainty too, whose effect counts within the fit's own part of the band. */
    STATED,
    /** A real bench's prior, Gaussian along the axis, with a line of its own in the budget. */
    FLAW,
    /** The same, but the prior is a calibration's, and is correlated with others of its own. */
    CALIBRATED
  }

  public boolean isFlaw() {
    return role == Role.FLAW || role == Role.CALIBRATED;
  }

  /** A flaw's prior in coordinates. */
  public double sigmaOnAxis() {
    return sigma / axis.scale(described);
  }

  /** How far a value is from the description, in coordinates. */
  public double departure(double value) {
    return axis.coordinate(value) - axis.coordinate(described);
  }

  /** Its name in a result. With several runs, a run's own is prefixed by the run's number. */
  public String key() {
    return experiment == Direction.SHARED ? quantity.key() : prefixOf(experiment) + quantity.key();
  }

  /** What begins the names of a run's own unknowns and sensors. */
  public static String prefixOf(int experiment) {
    return "run." + (experiment + 1) + ".";
  }
}
