package io.lambdarig.app.mqtt;

import io.lambdarig.protocol.message.Stamp;

/**
 * Picks the first instant in each period of a run's own time. Samples and estimates thus keep the
 * same instants, at any replay speed.
 */
final class Thinning {
  /** In periods: a sample that is due on a boundary counts even if it is stamped a little early. */
  private static final double SLACK = 0.01;

  private final double periodSeconds;
  private String run = "";
  private double slot = Double.NaN;

  /** A period of zero keeps everything. */
  Thinning(double periodSeconds) {
    this.periodSeconds = periodSeconds;
  }

  synchronized boolean keeps(Stamp stamp) {
    if (periodSeconds == 0) {
      return true;
    }
    double current = Math.floor(stamp.seconds() / periodSeconds + SLACK);
    boolean first = current != slot || !stamp.run().equals(run);
    slot = current;
    run = stamp.run();
    return first;
  }
}
