package io.lambdarig.benchmarks;

import static java.util.Objects.requireNonNull;

import com.sun.management.ThreadMXBean;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.identify.BatchIdentifier;
import io.lambdarig.solver.identify.Identification;
import io.lambdarig.solver.identify.RecursiveIdentifier;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Readings;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Resolution;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.SlabModel;
import io.lambdarig.solver.slab.Trial;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * One sample's recursive update, beside one step of the plain model on the same mesh. Both take the
 * rows that follow a relinearisation, and end before the next may begin.
 */
public class PerSample {
  private static final int ROWS = 50;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  /** The steel plate as an ideal bench, or the ordinary bench's warm log as a real one. */
  @State(Scope.Thread)
  public static class Case {
    @Param({"ideal", "real"})
    public String bench = "ideal";

    Identification identification = Plate.RIG.identification();
    Recording recording = new Recording(0);
    int firstRow;

    @Setup
    public void load() {
      boolean real = bench.equals("real");
      SharedCase ordinary = SharedCase.named("ordinary-bench");
      identification = (real ? ordinary.rig() : Plate.RIG).identification();
      recording = real ? ordinary.log("warm.csv") : Plate.sampled(10_000);
      firstRow = Integer.highestOneBit(recording.size());
    }
  }

  /** The identifier at the first row. */
  @State(Scope.Thread)
  public static class Recursion {
    @Nullable RecursiveIdentifier identifier;

    @Setup(Level.Invocation)
    public void reachFirstRow(Case run) {
      identifier = new RecursiveIdentifier(run.identification, run.recording);
      for (int row = 0; row < run.firstRow; row++) {
        identifier.update();
      }
    }
  }

  /** The model at the first row, with no sensitivities and no flaws. */
  @State(Scope.Thread)
  public static class Forward {
    private @Nullable Estimate found;
    Readings readings = new Readings(new Recording(0), 0);
    @Nullable SlabModel model;

    @Setup
    public void fit(Case run) {
      found = BatchIdentifier.fit(run.identification, run.recording);
    }

    @Setup(Level.Invocation)
    public void reachFirstRow(Case run) {
      Slab slab = run.identification.slab();
      PropertyCurve conductivity = requireNonNull(found).conductivity().orElseThrow().curve();
      Map<Quantity, Double> values = new HashMap<>();
      found
          .also()
          .forEach(one -> values.put(Quantity.named(one.key(), slab).orElseThrow(), one.value()));
      readings = new Readings(run.recording, run.firstRow);
      Resolution mesh = Resolution.of(slab, new Trial(conductivity, values), readings);
      values.keySet().removeIf(quantity -> quantity.kind() != Quantity.Kind.INITIAL_TEMPERATURE);
      model = new SlabModel(slab, new Trial(conductivity, values), List.of(), mesh, readings);
      for (int row = 0; row < run.firstRow; row++) {
        model.advance();
      }
    }
  }

  /** Counted here, because JMH's own profiler would count the set-up too. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Allocated {
    public long bytes;
  }

  @Benchmark
  @OperationsPerInvocation(ROWS)
  public void update(Recursion recursion, Allocated allocated) {
    RecursiveIdentifier identifier = requireNonNull(recursion.identifier);
    long before = THREADS.getCurrentThreadAllocatedBytes();
    for (int row = 0; row < ROWS; row++) {
      identifier.update();
    }
    allocated.bytes += THREADS.getCurrentThreadAllocatedBytes() - before;
  }

  @Benchmark
  @OperationsPerInvocation(ROWS)
  public void forwardStep(Forward forward) {
    SlabModel model = requireNonNull(forward.model);
    for (int row = 0; row < ROWS; row++) {
      forward.readings.extend();
      model.advance();
    }
  }
}
