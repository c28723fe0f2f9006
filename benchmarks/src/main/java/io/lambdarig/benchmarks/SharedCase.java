package io.lambdarig.benchmarks;

import io.lambdarig.app.log.Recordings;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.protocol.log.LogException;
import io.lambdarig.solver.slab.Recording;
import java.nio.file.Path;
import java.util.List;

/** A rig and its logs, from the folder that the property {@code cases} names. */
record SharedCase(Path folder, Rig rig) {
  static SharedCase named(String name) {
    Path folder = Path.of(System.getProperty("cases", "../shared/cases"), name);
    return new SharedCase(folder, Rig.read(folder.resolve("rig.toml"), List.of()));
  }

  Recording log(String file) {
    try {
      return Recordings.read(rig, folder.resolve(file), note -> {});
    } catch (LogException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }
}
