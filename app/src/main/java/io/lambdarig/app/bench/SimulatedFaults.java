package io.lambdarig.app.bench;

import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import io.lambdarig.sim.fault.Fault;
import io.lambdarig.sim.fault.FaultScript;
import io.lambdarig.solver.slab.Sensor;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Reads the rig file's {@code [[simulator.fault]]} tables. */
public final class SimulatedFaults {

  private SimulatedFaults() {}

  public static FaultScript read(Rig rig) {
    List<String> names = rig.slab().sensors().stream().map(Sensor::name).toList();
    return new FaultScript(
        rig.section("simulator").sections("fault").stream()
            .map(section -> fault(section, names))
            .toList());
  }

  private static Fault fault(Section section, List<String> names) {
    List<String> words =
        Arrays.stream(Fault.Kind.values())
            .map(kind -> kind.name().toLowerCase(Locale.ROOT))
            .toList();
    String word = section.choice("kind", words);
    Fault.Kind kind = Fault.Kind.valueOf(word.toUpperCase(Locale.ROOT));
    int sensor = Fault.HEATER;
    if (section.has("sensor") || !kind.suitsHeater()) {
      if (!kind.suitsSensor()) {
        throw section.error(
            "sensor", "does not apply: \"" + word + "\" is the heater's. Remove it.");
      }
      sensor = names.indexOf(section.text("sensor", ""));
      if (sensor < 0) {
        sensor = names.indexOf(section.choice("sensor", names));
      }
    }
    double from = section.number("at_s", Range.between(0, 1e9), 0);
    double lasts = section.number("duration_s", Range.between(1e-6, 1e9), Double.POSITIVE_INFINITY);
    return new Fault(kind, sensor, from, from + lasts);
  }
}
