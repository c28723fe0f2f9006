package io.lambdarig.solver.internal.block;

import io.lambdarig.solver.block.Doubt;
import io.lambdarig.solver.block.Doubt.Source;
import io.lambdarig.solver.block.Doubt.Use;
import io.lambdarig.solver.block.MeasuredField.Track;
import io.lambdarig.solver.block.Sensors;
import io.lambdarig.solver.block.Surroundings;
import io.lambdarig.solver.curve.PropertyCurve;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The noise of readings before any model has been fitted to them. */
final class Jitter {
  /** The median size of a third difference of unit noise: 0.6745·√20. */
  private static final double MEDIAN_THIRD_DIFFERENCE = 3.0164;

  /** Noise is drawn this often, which gives its effect to a fifth. */
  private static final int DRAWS = 16;

  private Jitter() {}

  /**
   * The noise of readings that drive the block. Tracks at one place are one sensor's.
   *
   * @param raised the surroundings if each track were higher by so much
   */
  static List<Doubt> doubts(
      Sensors sensors,
      List<Track> tracks,
      String whose,
      BiFunction<Surroundings, Function<Track, PropertyCurve>, Surroundings> raised) {
    // The draws add in squares, so together they stand for the whole noise.
    double kelvin = kelvin(sensors, tracks) / Math.sqrt(DRAWS);
    if (tracks.isEmpty() || kelvin == 0) {
      return List.of();
    }
    return IntStream.range(0, DRAWS)
        .mapToObj(
            draw ->
                Doubt.of(
                    new Source("readings.noise_k", Use.COUNTED),
                    "the noise of " + whose,
                    stated -> raised.apply(stated, drawn(kelvin, draw))))
        .toList();
  }

  private static Function<Track, PropertyCurve> drawn(double kelvin, int draw) {
    Random random = new Random(draw * 7919L + 1);
    Map<List<Double>, PropertyCurve> byPlace = new HashMap<>();
    return track ->
        byPlace.computeIfAbsent(
            track.metres(),
            place -> {
              double[] values = new double[track.history().size()];
              Arrays.setAll(values, k -> kelvin * random.nextGaussian());
              return track.history().withCoefficients(values);
            });
  }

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
