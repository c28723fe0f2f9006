package io.lambdarig.sim.serial;

import io.lambdarig.sim.Specimen;
import java.util.function.Consumer;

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

  private final Specimen specimen;
  private final Element element;
  private final Rating rating;
  private final Consumer<Output> changes;
  private final double startCelsius;
  private Output reported = new Output(false, 0, 0);

  boolean on;
  private double setVolts;
  private double limitAmps;

  public PowerStage(Specimen specimen, Element element, Rating rating, Consumer<Output> changes) {
    this.specimen = specimen;
    this.element = element;
    this.rating = rating;
    this.changes = changes;
    startCelsius = specimen.heaterCelsius();
    reset();
  }

  void reset() {
    on = false;
    setVolts = 0;
    limitAmps = Math.min(rating.amps, 1e4);
  }

  double setVolts() {
    return setVolts;
  }

  /** Returns whether the setting is in range; if not, the old one stays. */
  boolean setVolts(double volts) {
    boolean inRange = volts >= 0 && volts <= Math.min(rating.volts, 1e4);
    setVolts = inRange ? volts : setVolts;
    return inRange;
  }

  double limitAmps() {
    return limitAmps;
  }

  boolean limitAmps(double amps) {
    boolean inRange = amps >= 0 && amps <= Math.min(rating.amps, 1e4);
    limitAmps = inRange ? amps : limitAmps;
    return inRange;
  }

  /** Brings the specimen's power up to date with the settings and the heater's temperature. */
  Output drive() {
    double rise = specimen.heaterCelsius() - startCelsius;
    double ohms = element.ohms * Math.max(0.01, 1 + element.driftPerKelvin * rise);
    double volts = on ? Math.min(setVolts, limitAmps * ohms) : 0;
    Output output = new Output(on, volts, volts / ohms);
    specimen.heat(output.watts());
    if (on != reported.on
        || Math.abs(output.watts() - reported.watts()) > REPORTED_CHANGE * reported.watts()) {
      reported = output;
      changes.accept(output);
    }
    return output;
  }
}
