package io.lambdarig.app.bench.serial;

import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Simulation;
import io.lambdarig.device.Bench;
import io.lambdarig.device.Probes;
import io.lambdarig.device.Reading;
import io.lambdarig.device.SteppedClock;
import io.lambdarig.device.Thermometer;
import io.lambdarig.device.serial.Load;
import io.lambdarig.device.serial.Port;
import io.lambdarig.device.serial.Supply;
import io.lambdarig.device.serial.SupplyLine;
import io.lambdarig.device.serial.SupplyProtocol;
import io.lambdarig.device.serial.internal.Deadline;
import io.lambdarig.device.serial.internal.Link;
import io.lambdarig.sim.Specimen;
import io.lambdarig.sim.serial.PowerStage;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;

/** A {@link QuickRig}'s bench in virtual time, with a supply that ramps and has no wire. */
final class SteppedSupply implements SupplyProtocol, SupplyLine, Thermometer {
  private static final double OHMS = 20;
  private static final double NICHROME_DRIFT_PER_KELVIN = 4e-4;

  /** A short line at 9600 baud. */
  private static final Duration ON_THE_WIRE = Duration.ofMillis(10);

  /** The specimen keeps each power for this long. */
  private static final long STAIR_NANOS = 4_000_000;

  private final SteppedClock clock = new SteppedClock(Double.POSITIVE_INFINITY);
  private final Specimen specimen;
  private final PowerStage stage;
  private long playedNanos;
  private long askedNanos;

  private SteppedSupply(Rig rig, double voltsPerSecond) {
    specimen = Simulation.of(rig).specimen(() -> playedNanos);
    stage =
        new PowerStage(
            specimen,
            new PowerStage.Element(OHMS, NICHROME_DRIFT_PER_KELVIN),
            new PowerStage.Rating(30, 5),
            change -> {});
    stage.ramp(voltsPerSecond, () -> playedNanos);
  }

  static Bench bench(Rig rig, double voltsPerSecond) {
    SteppedSupply played = new SteppedSupply(rig, voltsPerSecond);
    Port unused = new Port.Serial(Path.of("supply"), 9600, Port.Parity.NONE, 1);
    return new Bench(
        new Supply(unused, played, new Load(OHMS, 30, 5), played.clock),
        List.of(new Probes(played, List.of(0, 1))),
        played.clock,
        rig.areaM2().orElseThrow());
  }

  private PowerStage.Output catchUp() {
    PowerStage.Output output = stage.drive();
    while (playedNanos < clock.nanos()) {
      playedNanos = Math.min(playedNanos + STAIR_NANOS, clock.nanos());
      output = stage.drive();
    }
    return output;
  }

  /** Lets a line arrive, and gives the output at that moment. */
  private PowerStage.Output transmit() {
    Deadline.in(ON_THE_WIRE, clock).await();
    return catchUp();
  }

  private PowerStage.Output query() {
    askedNanos = clock.nanos();
    PowerStage.Output measured = transmit();
    transmit();
    return measured;
  }

  @Override
  public void setVolts(double volts) {
    transmit();
    stage.setVolts(volts);
  }

  @Override
  public void limitAmps(double amps) {
    transmit();
    stage.limitAmps(amps);
  }

  @Override
  public void switchOn() {
    transmit();
    stage.switchTo(true);
  }

  @Override
  public void switchOff(boolean spareOthers, Runnable said) {
    transmit();
    stage.switchTo(false);
    said.run();
    setVolts(0);
  }

  @Override
  public double volts(BooleanSupplier giveUp) {
    return query().volts();
  }

  @Override
  public double amps(BooleanSupplier giveUp) {
    return query().amps();
  }

  @Override
  public long nanosSinceAsked() {
    return clock.nanos() - askedNanos;
  }

  @Override
  public List<Reading> read() {
    catchUp();
    return List.of(
        new Reading.Temperature(specimen.celsius(0), playedNanos),
        new Reading.Temperature(specimen.celsius(1), playedNanos));
  }

  @Override
  public SupplyLine connect(Port port, Link.Access access) {
    return this;
  }

  @Override
  public String name() {
    return "stepped supply";
  }

  @Override
  public String description() {
    return "stepped probes";
  }

  @Override
  public String keys() {
    return "the test";
  }

  @Override
  public void identify(Duration patience) {}

  @Override
  public void open() {}

  @Override
  public void close() {}
}
