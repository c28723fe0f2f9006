package io.lambdarig.app.rig;

import io.lambdarig.solver.crosscheck.CrossCheck;
import io.lambdarig.solver.crosscheck.bem.BoundaryElements;
import io.lambdarig.solver.crosscheck.volumes.FiniteVolumes;
import io.lambdarig.solver.identify.Identification;
import io.lambdarig.solver.slab.Scheme;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** Reads identify.method and the keys that tune it. */
final class MethodReader {
  static final Keys KEYS =
      Keys.table("identify", "method", "cells", "time_step_s", "theta", "damping");

  private static final String DEFAULT = "spectral-element";
  private static final String BOUNDARY = "boundary-element";
  private static final String VOLUME = "finite-volume";

  private MethodReader() {}

  static boolean isCrossCheck(Section identify) {
    return !method(identify).equals(DEFAULT);
  }

  private static String method(Section identify) {
    return identify.choice("method", List.of(DEFAULT, BOUNDARY, VOLUME), DEFAULT);
  }

  static Scheme read(Section identify, Identification identification, List<String> notes) {
    String method = method(identify);
    OptionalInt cells = identify.optionalInteger("cells", 4, 4000);
    OptionalDouble stepSeconds = identify.optionalNumber("time_step_s", Range.between(1e-4, 1e6));
    double theta = identify.number("theta", Range.between(0.5, 1), 0.5);
    double damping = identify.number("damping", Range.between(0, 1000), 0.001);
    if (!method.equals(VOLUME)) {
      noteIgnored(identify, notes, VOLUME, "theta", "damping");
    }
    if (method.equals(DEFAULT)) {
      noteIgnored(identify, notes, BOUNDARY + "\" or \"" + VOLUME, "cells", "time_step_s");
      return Scheme.SPECTRAL_ELEMENTS;
    }
    CrossCheck check =
        method.equals(VOLUME)
            ? new FiniteVolumes(cells, stepSeconds, theta, damping)
            : new BoundaryElements(cells, stepSeconds);
    List<String> unsupported = check.unsupported(identification);
    if (!unsupported.isEmpty()) {
      throw identify.error(
          "method",
          "is \"%s\", which cannot model %s. Use \"%s\", the default, which models every rig."
              .formatted(method, String.join(", ", unsupported), DEFAULT));
    }
    return check;
  }

  private static void noteIgnored(
      Section identify, List<String> notes, String needed, String... keys) {
    for (String key : keys) {
      if (identify.has(key)) {
        notes.add(identify.describe(key, "is ignored; it needs method = \"" + needed + "\"."));
      }
    }
  }
}
