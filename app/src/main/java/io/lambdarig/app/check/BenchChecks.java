package io.lambdarig.app.check;

import io.lambdarig.app.bench.Drivers;
import io.lambdarig.app.bench.RunLimits;
import io.lambdarig.app.bench.internal.Precautions;
import io.lambdarig.app.guard.Guards;
import io.lambdarig.app.plan.Steering;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.SteppedClock;
import io.lambdarig.solver.internal.Internal;
import java.util.List;
import java.util.function.Consumer;

/**
 * The readers of the keys that only a bench needs, so that their errors are listed with the rest.
 */
@Internal
public final class BenchChecks {
  /** None opens anything. */
  public static final List<Consumer<Rig>> ALL =
      List.of(
          rig -> Precautions.faceLimit(rig, RunLimits.read(rig)),
          Steering::check,
          rig -> Drivers.bench(rig, new SteppedClock(Double.POSITIVE_INFINITY)),
          Precautions::checkUnits,
          rig -> Guards.watching(rig, false));

  private BenchChecks() {}
}
