package io.lambdarig.device.run;

import io.lambdarig.protocol.message.Result;
import io.lambdarig.solver.result.Estimate;
import java.nio.file.Path;
import java.util.Optional;

/**
 * How a run ended.
 *
 * @param measurement empty if it ended before its first sample
 * @param fault what tripped it or could not be saved, the heater's state, and what to do
 */
public record Outcome(Optional<Measurement> measurement, Optional<String> fault) {
  /** What the samples gave, and the run folder that holds them. */
  public record Measurement(Estimate estimate, Result result, Path folder) {}
}
