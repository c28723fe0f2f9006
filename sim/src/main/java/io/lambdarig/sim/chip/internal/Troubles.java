package io.lambdarig.sim.chip.internal;

import io.lambdarig.sim.fault.Fault;
import io.lambdarig.sim.fault.Fault.Kind;
import io.lambdarig.sim.fault.FaultScript;
import java.util.SplittableRandom;

/** The scripted faults of one chip. */
public final class Troubles {
  private final FaultScript script;
  private final int target;
  private final Timeline timeline;
  private final SplittableRandom noise;

  /** For a sensor's index, or {@link Fault#HEATER}. */
  public Troubles(FaultScript script, int target, Timeline timeline) {
    this.script = script;
    this.target = target;
    this.timeline = timeline;
    noise = new SplittableRandom(target);
  }

  public boolean has(Kind kind) {
    return script.active(kind, target, timeline.seconds());
  }

  /** Runs the action as each such fault begins and as it ends. */
  public void atEdges(Kind kind, Runnable action) {
    for (Fault fault : script.faults()) {
      if (fault.kind() == kind && fault.sensor() == target) {
        for (double edge : new double[] {fault.fromSeconds(), fault.untilSeconds()}) {
          if (Double.isFinite(edge)) {
            // A nanosecond on, so that rounding cannot leave the action on the edge's near side.
            timeline.after(Math.max(0, edge - timeline.seconds()) + 1e-9, action);
          }
        }
      }
    }
  }

  /** The reply as the Pi receives it. */
  public byte[] overTheWire(byte[] reply) {
    if (has(Kind.GARBAGE)) {
      noise.nextBytes(reply);
    }
    return reply;
  }
}
