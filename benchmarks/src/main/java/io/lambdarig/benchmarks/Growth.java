package io.lambdarig.benchmarks;

import io.lambdarig.solver.identify.BatchIdentifier;
import io.lambdarig.solver.identify.RecursiveIdentifier;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Recording;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** How the cost of a whole run grows with its samples. */
@State(Scope.Thread)
public class Growth {
  @Param({"100", "1000", "10000", "100000"})
  public int samples;

  private Recording recording = new Recording(0);

  @Setup
  public void simulate() {
    recording = Plate.sampled(samples);
  }

  @Benchmark
  public Estimate batch() {
    return BatchIdentifier.fit(Plate.RIG.identification(), recording);
  }

  /** With an estimate after every sample, and every relinearisation. */
  @Benchmark
  public void live(Blackhole estimates) {
    RecursiveIdentifier identifier = new RecursiveIdentifier(Plate.RIG.identification(), recording);
    for (int row = 0; row < recording.size(); row++) {
      identifier.update();
      estimates.consume(identifier.estimate());
    }
  }
}
