package io.lambdarig.benchmarks;

import io.lambdarig.solver.identify.BatchIdentifier;
import io.lambdarig.solver.identify.Identification;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Recording;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** All that {@code fit} does between reading the log and printing: spikes, bars and verdict too. */
@State(Scope.Thread)
public class WarmFit {
  @Param({"steel-plate/log.csv", "ordinary-bench/cold.csv", "ordinary-bench/warm.csv"})
  public String log = "steel-plate/log.csv";

  private Identification identification = Plate.RIG.identification();
  private Recording recording = new Recording(0);

  @Setup
  public void read() {
    int slash = log.indexOf('/');
    SharedCase shared = SharedCase.named(log.substring(0, slash));
    identification = shared.rig().identification();
    recording = shared.log(log.substring(slash + 1));
  }

  @Benchmark
  public Estimate fit() {
    return BatchIdentifier.fit(identification, recording);
  }
}
