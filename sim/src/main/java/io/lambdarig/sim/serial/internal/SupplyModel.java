package io.lambdarig.sim.serial.internal;

import io.lambdarig.sim.fault.Fault;
import io.lambdarig.sim.serial.Instrument;
import io.lambdarig.sim.serial.PowerStage;
import java.util.Collection;
import java.util.List;

/** What the model of any supply with one output has: the heater's stage, and its faults. */
abstract class SupplyModel implements Instrument {
  final PowerStage stage;

  SupplyModel(PowerStage stage) {
    this.stage = stage;
  }

  @Override
  public final Collection<Integer> faultTargets() {
    return List.of(Fault.HEATER);
  }

  @Override
  public final String tick() {
    stage.drive();
    return "";
  }

  @Override
  public final long nanosUntilDue() {
    return stage.nanosUntilDue();
  }

  @Override
  public final double lateSeconds() {
    return 1.4;
  }

  @Override
  public String restart() {
    stage.reset();
    return "";
  }
}
