package io.lambdarig.solver.plane;

import java.util.function.DoubleUnaryOperator;

/**
 * How well one of an edge's values is known. Its error is taken to be the same all along the edge.
 *
 * @param sigma a standard uncertainty, in the value's unit
 */
public record Doubt(About about, double sigma) {
  /** A value of an edge's condition. */
  public enum About {
    TEMPERATURE("temperature_c"),
    FLUX("flux_w_m2"),
    CONVECTION("convection_w_m2k"),
    AMBIENT("ambient_c");

    private final String key;

    About(String key) {
      this.key = key;
    }

    /** Its name in a case file and in a budget. */
    public String key() {
      return key;
    }
  }

  public Doubt {
    if (!(sigma > 0 && Double.isFinite(sigma))) {
      throw new IllegalArgumentException("sigma is " + sigma + "; give a positive uncertainty.");
    }
  }

  /** Whether a condition has the value that is doubted. An insulated edge has a flux of zero. */
  public boolean suits(Condition condition) {
    return switch (about) {
      case TEMPERATURE -> condition instanceof Condition.Held;
      case FLUX -> condition instanceof Condition.Exchange;
      case CONVECTION, AMBIENT -> condition.convectionWattsPerM2K() > 0;
    };
  }

  /** A condition that it suits, with the value raised by this many standard deviations. */
  public Condition moved(Condition condition, double sigmas) {
    if (condition instanceof Condition.Exchange exchange) {
      return new Condition.Exchange(
          raised(exchange.fluxWattsPerM2(), step(About.FLUX, sigmas)),
          exchange.convectionWattsPerM2K() + step(About.CONVECTION, sigmas),
          raised(exchange.ambientCelsius(), step(About.AMBIENT, sigmas)));
    }
    return new Condition.Held(
        raised(((Condition.Held) condition).celsius(), step(About.TEMPERATURE, sigmas)));
  }

  private double step(About value, double sigmas) {
    return value == about ? sigmas * sigma : 0;
  }

  private static DoubleUnaryOperator raised(DoubleUnaryOperator along, double step) {
    return share -> along.applyAsDouble(share) + step;
  }
}
