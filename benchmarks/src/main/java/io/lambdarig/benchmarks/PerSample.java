package io.lambdarig.benchmarks;

import com.sun.management.ThreadMXBean;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.identify.BatchIdentifier;
import io.lambdarig.solver.identify.RecursiveIdentifier;
import io.lambdarig.solver.slab.Readings;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Resolution;
import io.lambdarig.solver.slab.SlabModel;
import io.lambdarig.solver.slab.Trial;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * One sample's recursive update, beside one step of the plain model on the same mesh. Both take the
 * rows that follow a relinearisation, and end before the next may begin.
 */
public class PerSample {
  private static final int FIRST_ROW = 8192;
  private static final int ROWS = 400;
  private static final Recording RECORDING = Plate.sampled(10_000);
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  /** The identifier at the first row. */
  @State(Scope.Thread)
  public static class Recursion {
    RecursiveIdentifier identifier = new RecursiveIdentifier(Plate.RIG.identification(), RECORDING);

    @Setup(Level.Invocation)
    public void reachFirstRow() {
      identifier = new RecursiveIdentifier(Plate.RIG.identification(), RECORDING);
      for (int row = 0; row < FIRST_ROW; row++) {
        identifier.update();
      }
    }
  }

  /** The model at the first row, with no sensitivities. */
  @State(Scope.Thread)
  public static class Forward {
    private final PropertyCurve conductivity =
        BatchIdentifier.fit(Plate.RIG.identification(), RECORDING)
            .conductivity()
            .orElseThrow()
            .curve();
    Readings readings = new Readings(RECORDING, FIRST_ROW);
    SlabModel model = model();

    @Setup(Level.Invocation)
    public void reachFirstRow() {
      readings = new Readings(RECORDING, FIRST_ROW);
      model = model();
      for (int row = 0; row < FIRST_ROW; row++) {
        model.advance();
      }
    }

    private SlabModel model() {
      Trial trial = Trial.of(conductivity);
      Resolution resolution = Resolution.of(Plate.RIG.slab(), trial, readings);
      return new SlabModel(Plate.RIG.slab(), trial, List.of(), resolution, readings);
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
    long before = THREADS.getCurrentThreadAllocatedBytes();
    for (int row = 0; row < ROWS; row++) {
      recursion.identifier.update();
    }
    allocated.bytes += THREADS.getCurrentThreadAllocatedBytes() - before;
  }

  @Benchmark
  @OperationsPerInvocation(ROWS)
  public void forwardStep(Forward forward) {
    for (int row = 0; row < ROWS; row++) {
      forward.readings.extend();
      forward.model.advance();
    }
  }
}
