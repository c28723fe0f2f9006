package io.lambdarig.app.live;

import io.lambdarig.device.run.FluxControl;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Recording;
import java.util.function.Consumer;

/** A choice of flux that shows a watcher each estimate, once it has learned from it. */
record WatchedControl(FluxControl control, Consumer<Estimate> watcher) implements FluxControl {
  @Override
  public double wattsPerM2(double seconds, double[] celsius) {
    return control.wattsPerM2(seconds, celsius);
  }

  @Override
  public double nextChangeSeconds(double seconds) {
    return control.nextChangeSeconds(seconds);
  }

  @Override
  public boolean learns() {
    return control.learns();
  }

  @Override
  public void learn(Estimate estimate, Recording recording) {
    control.learn(estimate, recording);
    watcher.accept(estimate);
  }
}
