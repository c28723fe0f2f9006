package io.lambdarig.solver.slab;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;

/** Runs a model over chosen times. */
final class Marches {
  private Marches() {}

  /** Rows with no readings, at even intervals from zero. */
  static Readings times(int sensors, double intervalSeconds, int intervals) {
    Recording recording = new Recording(sensors);
    double[] missing = new double[sensors];
    Arrays.fill(missing, Double.NaN);
    for (int row = 0; row <= intervals; row++) {
      recording.add(row * intervalSeconds, Double.NaN, missing);
    }
    return new Readings(recording, recording.size());
  }

  static SlabModel model(Slab slab, Trial trial, Readings readings, int level) {
    Resolution resolution = Resolution.of(slab, trial, readings).atLevel(level);
    return new SlabModel(slab, trial, List.of(), resolution, readings);
  }

  static SlabModel toTheEnd(SlabModel model) {
    SlabModel.Advance advance = model.advance();
    while (advance == SlabModel.Advance.REACHED) {
      advance = model.advance();
    }
    assertThat(advance).isEqualTo(SlabModel.Advance.WAITING);
    return model;
  }
}
