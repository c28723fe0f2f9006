package io.lambdarig.device.run;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.internal.HeaterState;
import io.lambdarig.device.safety.Trip;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Recording;
import java.util.Optional;

/** Where the samples of one run come from. The control thread makes every call. */
public abstract sealed class Source permits BenchSource, ReplaySource {
  Source() {}

  /** Lets the watchdog refuse the run, before anything is opened. */
  void admit(Watchdog watchdog) throws InstrumentException {
    watchdog.admit();
  }

  /** Gets ready, and finds what it can wrong, without any heat. */
  abstract void open(Run run) throws InstrumentException, Trip, Halt;

  /** Whether its readings have times of their own. Valid once open. */
  abstract boolean hasAges();

  /** Whether its time is simulated, so that it may wait for those who take its samples. */
  abstract boolean virtual();

  /** Whether its course depends on the estimates. */
  boolean learns() {
    return false;
  }

  /** Takes each live estimate. This one call comes from the identifier's thread. */
  void learn(Estimate estimate, Recording recording) {}

  /** A warning for the result, from what the final fit shows. */
  Optional<String> review(Estimate estimate, Recording recording) {
    return Optional.empty();
  }

  /** Gives the run its samples, to the end. */
  abstract void play(Run run) throws InstrumentException, Trip, Halt;

  /** Switches off, however far {@link #open} and {@link #play} came. It never throws. */
  HeaterState switchOff(Run run) {
    return HeaterState.ABSENT;
  }

  /** Lets go of the instruments, once {@link #switchOff} has returned. */
  void close(Run run) {}
}
