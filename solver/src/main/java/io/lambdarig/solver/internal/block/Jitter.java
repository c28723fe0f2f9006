package io.lambdarig.solver.internal.block;

import io.lambdarig.solver.block.MeasuredField.Track;
import java.util.List;
import java.util.stream.IntStream;

/** The noise of readings before any model has been fitted to them. */
final class Jitter {
  /** The median size of a third difference of unit noise: 0.6745·√20. */
  private static final double MEDIAN_THIRD_DIFFERENCE = 3.0164;

  private Jitter() {}

  /** As stated, or else from third differences, which a smooth history hardly has. */
  static double kelvin(Sensors sensors, List<Track> tracks) {
    return sensors.noiseKelvin().orElseGet(() -> estimated(tracks));
  }

  private static double estimated(List<Track> tracks) {
    double[] sizes =
        tracks.stream()
            .map(track -> track.history().coefficients())
            .flatMapToDouble(
                read ->
                    IntStream.range(3, read.length)
                        .mapToDouble(k -> read[k] - 3 * (read[k - 1] - read[k - 2]) - read[k - 3]))
            .map(Math::abs)
            .sorted()
            .toArray();
    return sizes.length == 0 ? 0 : sizes[sizes.length / 2] / MEDIAN_THIRD_DIFFERENCE;
  }
}
