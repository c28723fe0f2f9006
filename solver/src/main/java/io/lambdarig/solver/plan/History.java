package io.lambdarig.solver.plan;

import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Slab;
import java.util.stream.IntStream;

/** A run so far: the first rows of its recording, and the noise of its noisiest sensor. */
record History(Slab slab, Recording recording, int rows, double noiseKelvin) {
  double seconds() {
    return recording.seconds(rows - 1);
  }

  /** The sensors whose temperatures the model predicts. A signal's scale is unknown. */
  int[] sensors() {
    return IntStream.range(0, slab.sensors().size())
        .filter(sensor -> slab.predicts(sensor) && !slab.sensors().get(sensor).isSignal())
        .toArray();
  }

  /** A sensor's first reading, or NaN if it has none. */
  double firstCelsius(int sensor) {
    return firstFinite(IntStream.range(0, rows), sensor);
  }

  /** A sensor's newest reading up to a row, or NaN if it has none. */
  double celsiusBy(int row, int sensor) {
    return firstFinite(IntStream.iterate(row, k -> k >= 0, k -> k - 1), sensor);
  }

  /** The temperature at the start: as stated, or the mean of the first readings. */
  double initialCelsius() {
    return slab.initialCelsius()
        .orElseGet(
            () ->
                IntStream.of(sensors())
                    .mapToDouble(j -> firstCelsius(j) - slab.sensors().get(j).offsetKelvin())
                    .filter(Double::isFinite)
                    .average()
                    .orElse(0));
  }

  private double firstFinite(IntStream order, int sensor) {
    return order
        .mapToDouble(row -> recording.celsius(row, sensor))
        .filter(Double::isFinite)
        .findFirst()
        .orElse(Double.NaN);
  }
}
