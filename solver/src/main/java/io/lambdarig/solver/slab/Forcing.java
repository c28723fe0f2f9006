package io.lambdarig.solver.slab;

import java.util.Arrays;

/**
 * What drives the slab, interval by interval, and how many time steps each interval needs.
 *
 * <p>After a jump of relative size a, an L-stable third-order method errs by about a·(h/τ)³ at age
 * τ, whatever the material and the mesh. Steps are therefore held to h ≤ τ/(n·∛a): several to a row
 * after a jump, and later one for many rows. They depend on the recording alone, not on the
 * unknowns.
 */
final class Forcing {
  /** n at level 0: the steps between a full jump and the first reading after it. */
  private static final int STEPS_AFTER_JUMP = 6;

  /**
   * Except in a sketch, a step across rows keeps to this share of the limit: its error is in many
   * readings.
   */
  private static final double SPAN_SHARE = 0.5;

  /** Rounding in the times, as a share of a step, must not add a step. */
  private static final double ROUNDING = 1e-6;

  private final Readings readings;
  private final FluxSchedule schedule;
  private final FollowedSensor[] followed;
  private final FollowedSensor air;

  /** At [k], when the latest jump that asks for k steps came. */
  private final double[] jumpSeconds;

  /** A flux that varies by less than this share, such as a measured one, counts as steady. */
  private final double ripple;

  private final double spanShare;

  private double wattsPerM2;

  private double greatestWattsPerM2;
  private boolean started;
  private int spannedRow;

  Forcing(Slab slab, Readings readings, Resolution resolution) {
    this.readings = readings;
    schedule = slab.schedule();
    followed =
        new FollowedSensor[] {
          new FollowedSensor(readings, slab.followedSensor(slab.front())),
          new FollowedSensor(readings, slab.followedSensor(slab.back()))
        };
    air = new FollowedSensor(readings, slab.airSensor());
    int steps = resolution.refined(STEPS_AFTER_JUMP);
    spanShare = resolution.level() == Resolution.SKETCH ? 1 : SPAN_SHARE;
    ripple = Math.pow(steps, -3);
    jumpSeconds = new double[steps + 1];
    Arrays.fill(jumpSeconds, Double.NEGATIVE_INFINITY);
  }

  /** When the slab was last uniform: at the first row, or earlier if the schedule began earlier. */
  double startSeconds() {
    double first = readings.recording().seconds(0);
    boolean scheduled =
        Double.isNaN(readings.recording().fluxWattsPerM2(0)) && !followed[0].exists();
    return scheduled ? Math.min(first, schedule.nextEntrySeconds(Double.NEGATIVE_INFINITY)) : first;
  }

  /** Whether a face or the room follows a sensor. */
  boolean follows() {
    return followed[0].exists() || followed[1].exists() || air.exists();
  }

  /** The latest row that an interval has taken in beyond its first; 0 if there is none. */
  int spannedRow() {
    return spannedRow;
  }

  /** Whether every followed sensor has a reading at or after this row. */
  boolean reaches(int row) {
    return followed[0].reaches(row) && followed[1].reaches(row) && air.reaches(row);
  }

  /**
   * Begins an interval on the way to a row that {@link #reaches} has confirmed.
   *
   * @return when it ends: at the row, sooner if the schedule changes, or at a later row
   */
  double begin(double seconds, int row) {
    double logged = row == 0 ? Double.NaN : readings.recording().fluxWattsPerM2(row - 1);
    double end = readings.recording().seconds(row);
    double flux = logged;
    if (Double.isNaN(logged)) {
      flux = schedule.wattsPerM2(seconds);
      end = Math.min(end, schedule.nextEntrySeconds(seconds));
    }
    greatestWattsPerM2 = Math.max(greatestWattsPerM2, Math.abs(flux));
    double jump = flux == wattsPerM2 ? 0 : Math.abs(flux - wattsPerM2) / greatestWattsPerM2;

    wattsPerM2 = flux;
    jump = Math.max(jump, Math.max(followed[0].takeKink(), followed[1].takeKink()));
    if (!started) {
      jump = 1; // The faces may start out of balance with the slab.
      started = true;
    }
    if (jump > ripple) {
      double steps = (jumpSeconds.length - 1) * Math.cbrt(Math.min(1, jump));
      jumpSeconds[(int) Math.round(steps)] = seconds;
    }
    boolean toRow = end == readings.recording().seconds(row);
    return toRow && !follows() ? span(seconds, row, Double.isNaN(logged)) : end;
  }

  /** Takes in later rows while one step can cover them, at their mean flux. */
  private double span(double fromSeconds, int firstRow, boolean scheduled) {
    Recording recording = readings.recording();
    double end = recording.seconds(firstRow);
    if (firstRow + 1 == readings.rows()) {
      return end;
    }
    double latest = fromSeconds + longestStepSeconds(fromSeconds);
    latest = scheduled ? Math.min(latest, schedule.nextEntrySeconds(fromSeconds)) : latest;
    double excessJoulesPerM2 = 0;
    for (int row = firstRow; row + 1 < readings.rows(); row++) {
      double next = recording.seconds(row + 1);
      double logged = recording.fluxWattsPerM2(row);
      double excess = scheduled && Double.isNaN(logged) ? 0 : logged - wattsPerM2;
      if (next > latest || !(Math.abs(excess) <= ripple * greatestWattsPerM2)) {
        break;
      }
      excessJoulesPerM2 += excess * (next - end);
      end = next;
      spannedRow = row + 1;
    }
    wattsPerM2 += excessJoulesPerM2 / (end - fromSeconds);
    return end;
  }

  private double longestStepSeconds(double fromSeconds) {
    double longest = Double.POSITIVE_INFINITY;
    for (int k = 1; k < jumpSeconds.length; k++) {
      double age = fromSeconds - jumpSeconds[k];
      longest = age < k * longest ? age / k : longest;
    }
    return spanShare * longest * (1 + ROUNDING);
  }

  /** How many equal steps the interval just begun needs. */
  int steps(double fromSeconds, double toSeconds) {
    double most = 1;
    for (int k = 2; k < jumpSeconds.length; k++) {
      double needed = k * (toSeconds - fromSeconds);
      if (needed > most * (toSeconds - jumpSeconds[k])) {
        most = needed / (toSeconds - jumpSeconds[k]);
      }
    }
    return (int) Math.ceil(most - ROUNDING);
  }

  double wattsPerM2() {
    return wattsPerM2;
  }

  double followedCelsius(int side, double seconds) {
    return followed[side].celsius(seconds);
  }

  /** Zero if no sensor is in the air. */
  double airCelsius(double seconds) {
    return air.celsius(seconds);
  }

  double followedKelvinPerSecond(int side) {
    return followed[side].kelvinPerSecond();
  }
}
