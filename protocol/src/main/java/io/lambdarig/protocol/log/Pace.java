package io.lambdarig.protocol.log;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Compares the times that are used with a column of stamps beside them. */
final class Pace {
  /** Stamps may be to the minute, and so this much off at either end. */
  private static final double COARSEST_SECONDS = 60;

  private static final double SHARE_ALLOWED = 0.2;

  private Pace() {}

  /** A note if the two differ by more than coarse stamps explain. Uses up both timelines. */
  static Optional<String> disagreement(
      List<Row> rows, Timeline used, Timeline stamps, String title) {
    double[] first = null;
    double[] last = null;
    boolean toTheMinute = true;
    try {
      for (Row row : rows) {
        double[] now = {used.seconds(row), stamps.seconds(row)};
        if (!Double.isNaN(now[0] + now[1])) {
          first = first == null ? now : first;
          last = now;
          toTheMinute &= now[1] % COARSEST_SECONDS == 0;
        }
      }
    } catch (LogException stampsAreOfNoUse) {
      return Optional.empty();
    }
    if (first == null || last == null) {
      return Optional.empty();
    }
    double own = Math.abs(last[0] - first[0]);
    double byStamps = Math.abs(last[1] - first[1]);
    double allowed = SHARE_ALLOWED * own + (toTheMinute ? COARSEST_SECONDS : 2);
    return byStamps == 0 || Math.abs(own - byStamps) <= allowed
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "its first rows span %.0f s as they are read (%s), but %.0f s by %s",
                own,
                used.description(),
                byStamps,
                title));
  }
}
