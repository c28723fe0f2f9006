package io.lambdarig.benchmarks;

import io.lambdarig.app.log.Recordings;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.protocol.log.LogException;
import io.lambdarig.solver.slab.Recording;
import java.nio.file.Path;
import java.util.List;

/** The ordinary-bench case, which lies beside the steel plate's folder. */
final class OrdinaryBench {
  private static final Path FOLDER = Plate.FOLDER.resolveSibling("ordinary-bench");
  static final Rig RIG = Rig.read(FOLDER.resolve("rig.toml"), List.of());

  private OrdinaryBench() {}

  /** Its "cold" or its "warm" log. */
  static Recording log(String start) {
    try {
      return Recordings.read(RIG, FOLDER.resolve(start + ".csv"), note -> {});
    } catch (LogException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }
}
