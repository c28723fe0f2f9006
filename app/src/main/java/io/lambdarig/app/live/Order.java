package io.lambdarig.app.live;

import io.lambdarig.app.guard.Guards;
import io.lambdarig.device.run.RunSetup;
import io.lambdarig.device.run.Source;
import io.lambdarig.device.run.Watchdog;
import java.nio.file.Path;

/** One run, ready to begin. Making it checks every key that the run needs, and opens nothing. */
record Order(Job job, RunSetup setup, Source source, Watchdog watchdog) {
  static Order of(Job job, Path runsFolder) {
    return new Order(
        job, job.setup(runsFolder), job.sources().get(), Guards.watching(job.rig(), job.real()));
  }
}
