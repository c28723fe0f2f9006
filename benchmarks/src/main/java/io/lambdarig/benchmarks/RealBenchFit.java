package io.lambdarig.benchmarks;

import io.lambdarig.solver.identify.BatchIdentifier;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Recording;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The fit of every flaw, beside the steel plate's three unknowns from as many samples. */
@State(Scope.Thread)
public class RealBenchFit {
  private final Recording cold = OrdinaryBench.log("cold");
  private final Recording warm = OrdinaryBench.log("warm");
  private final Recording plate = Plate.sampled(cold.size() - 1);

  @Benchmark
  public Estimate ideal() {
    return BatchIdentifier.fit(Plate.RIG.identification(), plate);
  }

  @Benchmark
  public Estimate cold() {
    return BatchIdentifier.fit(OrdinaryBench.RIG.identification(), cold);
  }

  @Benchmark
  public Estimate warm() {
    return BatchIdentifier.fit(OrdinaryBench.RIG.identification(), warm);
  }
}
