package io.lambdarig.solver.identify;

import io.lambdarig.solver.internal.Internal;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Slab;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The start and the room of runs that are fitted together, which one description cannot give. */
@Internal
public final class JointStarts {
  /** A run that begins further than this from the stated start was made somewhere else. */
  private static final double SAME_ROOM_KELVIN = 3;

  private JointStarts() {}

  /** The start is estimated. A stated room holds unless the run plainly began somewhere else. */
  public static Slab withOwnStart(Slab slab, Recording recording) {
    OptionalDouble first = startCelsius(slab, recording);
    if (first.isEmpty()) {
      return slab;
    }
    double stated = slab.initialCelsius().orElse(slab.ambientCelsius().orElse(Double.NaN));
    boolean elsewhere = Math.abs(first.getAsDouble() - stated) > SAME_ROOM_KELVIN;
    return slab.withStart(
        OptionalDouble.empty(), elsewhere ? OptionalDouble.empty() : slab.ambientCelsius());
  }

  /**
   * A run that began far from its stated room was in another room, or was still warm. The room is
   * then estimated, with that distance as its uncertainty.
   *
   * @param described each run's slab before {@link #withOwnStart}
   */
  public static Identification withRoomsInDoubt(
      Identification asked, List<Slab> described, List<Run> runs) {
    double doubtKelvin = 0;
    for (int k = 0; k < runs.size(); k++) {
      OptionalDouble stated = described.get(k).ambientCelsius();
      Run run = runs.get(k);
      if (stated.isPresent() && run.slab().ambientCelsius().isEmpty()) {
        double start = startCelsius(run.slab(), run.recording()).orElseThrow();
        doubtKelvin = Math.max(doubtKelvin, Math.abs(start - stated.getAsDouble()));
      }
    }
    Quantity room = Quantity.named("specimen.ambient_c", asked.slab()).orElse(null);
    if (doubtKelvin == 0 || room == null || asked.also().contains(room)) {
      return asked;
    }
    Map<Quantity, Double> uncertainties = new LinkedHashMap<>(asked.uncertainties());
    uncertainties.merge(room, doubtKelvin, Math::max);
    List<Quantity> also = new ArrayList<>(asked.also());
    also.add(room);
    return asked.seeking(asked.form(), also).withUncertainties(uncertainties);
  }

  private static OptionalDouble startCelsius(Slab slab, Recording recording) {
    return IntStream.range(0, recording.sensors())
        .filter(sensor -> slab.predicts(sensor) && !slab.sensors().get(sensor).isSignal())
        .mapToDouble(sensor -> firstCelsius(recording, sensor))
        .filter(Double::isFinite)
        .average();
  }

  private static double firstCelsius(Recording recording, int sensor) {
    return IntStream.range(0, recording.size())
        .mapToDouble(row -> recording.celsius(row, sensor))
        .filter(Double::isFinite)
        .findFirst()
        .orElse(Double.NaN);
  }
}
