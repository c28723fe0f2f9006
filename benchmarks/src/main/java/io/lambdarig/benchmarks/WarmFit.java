package io.lambdarig.benchmarks;

import io.lambdarig.app.log.Recordings;
import io.lambdarig.protocol.log.LogException;
import io.lambdarig.solver.identify.BatchIdentifier;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Recording;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** All that {@code fit} does between reading the log and printing: spikes, bars and verdict too. */
@State(Scope.Thread)
public class WarmFit {
  private final Recording log;

  public WarmFit() {
    try {
      log = Recordings.read(Plate.RIG, Plate.FOLDER.resolve("log.csv"), note -> {});
    } catch (LogException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }

  @Benchmark
  public Estimate fit() {
    return BatchIdentifier.fit(Plate.RIG.identification(), log);
  }
}
