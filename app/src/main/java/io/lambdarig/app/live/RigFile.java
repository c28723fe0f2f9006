package io.lambdarig.app.live;

import io.lambdarig.app.bench.Drivers;
import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.rig.Rig;
import java.util.function.Supplier;

/**
 * A rig file that is read again before each start.
 *
 * @param first as the command found it
 * @param speed of its runs, if they are simulated
 */
record RigFile(Rig first, Supplier<Rig> reader, double speed) {
  /** The file as it is now. What was settled when the command began must not have changed. */
  Rig read() {
    Rig rig = reader.get();
    if (!rig.id().equals(first.id())) {
      throw needsRestart("its id");
    }
    if (!rig.section("mqtt").saysTheSameAs(first.section("mqtt"))) {
      throw needsRestart("[mqtt]");
    }
    if (Drivers.simulated(rig) != Drivers.simulated(first)) {
      throw needsRestart("whether the heater is real");
    }
    return rig;
  }

  Job job(Rig rig, Job.Mode mode) {
    return Job.bench(rig, speed, mode);
  }

  private BadInput needsRestart(String what) {
    return new BadInput(
        first.file() + " has changed " + what + ". Restart LambdaRig, or change it back.");
  }
}
