package io.lambdarig.app.rig;

import io.lambdarig.sim.specimen.Imperfections;
import io.lambdarig.solver.slab.Sensor;
import io.lambdarig.solver.slab.Slab;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Reads the keys of [simulator] that have no stated counterpart: a real bench's flaws. */
final class ImperfectionsReader {
  private static final String DRIFT = "ambient_drift_k_h";
  private static final String DRAUGHT = "draught";
  private static final String WANDER = "wander_k";
  private static final String SWING = "swing_period_s";
  private static final String EARLIER = "earlier_heating";
  private static final String STILL_AIR = ".still_air_w_m2k";
  private static final double USUAL_SWING_SECONDS = 200;

  static final Keys KEYS = Keys.table("simulator", DRIFT, DRAUGHT, WANDER, SWING, EARLIER);

  /** Those of its keys that are dotted paths. */
  static final List<String> PATHS = List.of("front" + STILL_AIR, "back" + STILL_AIR);

  private ImperfectionsReader() {}

  /** The slab is the true one. */
  static Imperfections read(Section simulator, Slab slab) {
    return new Imperfections(
        simulator.number(DRIFT, Range.between(-100, 100), 0),
        simulator.number("front" + STILL_AIR, Range.NOT_NEGATIVE, 0),
        simulator.number("back" + STILL_AIR, Range.NOT_NEGATIVE, 0),
        simulator.number(DRAUGHT, Range.between(0, 1), 0),
        simulator.number(WANDER, Range.NOT_NEGATIVE, 0),
        simulator.number(SWING, Range.between(1, 1e6), USUAL_SWING_SECONDS),
        slab.sensors().stream().map(Sensor::gain).toList(),
        slab.airSensor() < 0 ? OptionalInt.empty() : OptionalInt.of(slab.airSensor()),
        earlierHeating(simulator));
  }

  private static List<Imperfections.Heating> earlierHeating(Section simulator) {
    Range before = new Range(-1e6, -1e-9, "a negative time in seconds, back to -1e6");
    double[][] columns = simulator.columns(EARLIER, "[[time_s, flux_w_m2], …]", before, Range.ANY);
    return IntStream.range(0, columns[0].length)
        .mapToObj(row -> new Imperfections.Heating(columns[0][row], columns[1][row]))
        .toList();
  }
}
