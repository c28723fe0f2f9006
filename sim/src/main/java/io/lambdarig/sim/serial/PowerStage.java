package io.lambdarig.sim.serial;

import io.lambdarig.sim.Specimen;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;

/** A supply's output across a heater: constant voltage, until the current limit takes over. */
public final class PowerStage {
  /** The heater: R = R₀·(1 + α·(T − T₀)), where T₀ is its temperature at the start. */
  public record Element(double ohms, double driftPerKelvin) {}

  /** The highest settings that the supply accepts; either may be infinity. */
  public record Rating(double volts, double amps) {}

  /** What is at the terminals. */
  public record Output(boolean on, double volts, double amps) {
    public double watts() {
      return volts * amps;
    }
  }

  /** A smaller change of power is the controller's trimming, and is not reported. */
  private static final double REPORTED_CHANGE = 0.01;

  private static final long RAMP_STEP_NANOS = 4_000_000;

  private final DoubleSupplier celsius;
  private final DoubleConsumer heat;
  private final Element element;
  private final Rating rating;
  private final Consumer<Output> changes;
  private final double startCelsius;
  private Output reported = new Output(false, 0, 0);

  private boolean on;
  private boolean onNeedsVolts;
  private double setVolts;
  private double limitAmps;
  private double rampVoltsPerSecond = Double.POSITIVE_INFINITY;
  private LongSupplier clock = System::nanoTime;
  private long drivenNanos;
  private double aimVolts;
  private double terminalVolts;

  public PowerStage(Specimen specimen, Element element, Rating rating, Consumer<Output> changes) {
    this(specimen::heaterCelsius, specimen::heat, element, rating, changes);
  }

  /** An output with someone else's load. It counts as off while it gives no voltage. */
  static PowerStage acrossResistor(double ohms, Consumer<Output> changes) {
    Rating any = new Rating(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    PowerStage stage = new PowerStage(() -> 0, watts -> {}, new Element(ohms, 0), any, changes);
    stage.onNeedsVolts = true;
    return stage;
  }

  private PowerStage(
      DoubleSupplier celsius,
      DoubleConsumer heat,
      Element element,
      Rating rating,
      Consumer<Output> changes) {
    this.celsius = celsius;
    this.heat = heat;
    this.element = element;
    this.rating = rating;
    this.changes = changes;
    startCelsius = celsius.getAsDouble();
    reset();
  }

  /** From now on the voltage moves no faster than this, up and down, also when switched off. */
  public void ramp(double voltsPerSecond, LongSupplier nanos) {
    rampVoltsPerSecond = voltsPerSecond;
    clock = nanos;
    drivenNanos = nanos.getAsLong();
  }

  public boolean isOn() {
    return on;
  }

  /** It takes effect at the next {@link #drive}, as the settings do. */
  public void switchTo(boolean switchedOn) {
    on = switchedOn;
  }

  /** Returns to the power-on settings. */
  public void reset() {
    on = false;
    terminalVolts = 0;
    aimVolts = 0;
    setVolts = 0;
    limitAmps = Math.min(rating.amps, 1e4);
  }

  public double setVolts() {
    return setVolts;
  }

  /** Returns whether the setting is in range; if not, the old one stays. */
  public boolean setVolts(double volts) {
    boolean inRange = volts >= 0 && volts <= Math.min(rating.volts, 1e4);
    setVolts = inRange ? volts : setVolts;
    return inRange;
  }

  public double limitAmps() {
    return limitAmps;
  }

  public boolean limitAmps(double amps) {
    boolean inRange = amps >= 0 && amps <= Math.min(rating.amps, 1e4);
    limitAmps = inRange ? amps : limitAmps;
    return inRange;
  }

  /** Brings the specimen's power up to date with the settings and the heater's temperature. */
  public Output drive() {
    return drive(changes);
  }

  /** As {@link #drive()}, but the change is not reported. */
  void driveUnreported() {
    drive(change -> {});
  }

  private Output drive(Consumer<Output> listener) {
    double rise = celsius.getAsDouble() - startCelsius;
    double ohms = element.ohms * Math.max(0.01, 1 + element.driftPerKelvin * rise);
    double volts = terminalVolts(on ? Math.min(setVolts, limitAmps * ohms) : 0);
    Output output = new Output((on && !onNeedsVolts) || volts > 0, volts, volts / ohms);
    heat.accept(output.watts());
    boolean moved =
        Math.abs(output.watts() - reported.watts()) > REPORTED_CHANGE * reported.watts();
    // Of a ramp, only the first heat and the end are reported.
    if (output.on != reported.on || (moved && (!ramping() || reported.watts() == 0))) {
      reported = output;
      listener.accept(output);
    }
    return output;
  }

  private boolean ramping() {
    return Math.abs(terminalVolts - aimVolts) > 1e-3 * aimVolts;
  }

  /** The specimen keeps each power until the next call, so a ramp needs them close together. */
  public long nanosUntilDue() {
    return ramping() ? RAMP_STEP_NANOS : Long.MAX_VALUE;
  }

  /** The time since the last call was spent on the way to the aim that held then. */
  private double terminalVolts(double newAimVolts) {
    if (Double.isInfinite(rampVoltsPerSecond)) {
      return newAimVolts;
    }
    long now = clock.getAsLong();
    double reach = rampVoltsPerSecond * (now - drivenNanos) / 1e9;
    terminalVolts = Math.max(terminalVolts - reach, Math.min(aimVolts, terminalVolts + reach));
    drivenNanos = now;
    aimVolts = newAimVolts;
    return terminalVolts;
  }
}
