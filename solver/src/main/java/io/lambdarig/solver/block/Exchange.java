package io.lambdarig.solver.block;

import io.lambdarig.solver.block.Extra.Kind;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.internal.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * A face whose temperature is free. With T∞ the ambient, the heat that enters it is
 *
 * <pre>q = flux + h·(T∞ − T) + ε·σ·(T∞⁴ − T⁴)</pre>
 *
 * @param name faces of one name share their unknowns
 * @param convection h in W/(m²·K), or empty to have it estimated
 * @param emissivity ε, or empty to have it estimated
 * @param fluxSigma the flux's standard uncertainty, as a share of it
 * @param convectionSigma that of a stated h, in its unit
 */
@Internal
public record Exchange(
    String name,
    Flux flux,
    OptionalDouble convection,
    OptionalDouble emissivity,
    TemperatureField ambient,
    double fluxSigma,
    double convectionSigma) {
  private static final double USUAL_CONVECTION = 30;
  private static final double USUAL_EMISSIVITY = 0.5;

  /** Positive into the block. The mean over a span of time, so that no step misses a pulse. */
  @FunctionalInterface
  public interface Flux {
    double wattsPerM2(
        double xMetres, double yMetres, double zMetres, double fromSeconds, double toSeconds);

    /** The times at which it is known to jump. */
    default DoubleStream jumpsSeconds() {
      return DoubleStream.empty();
    }
  }

  /** Whether the ambient plays any part. */
  public boolean feelsAmbient() {
    return convection.orElse(1) > 0 || emissivity.orElse(1) > 0;
  }

  /** What is to be estimated of it. */
  public List<Extra> extras() {
    String table = "face." + name;
    List<Extra> extras = new ArrayList<>();
    if (convection.isEmpty() || convectionSigma > 0) {
      extras.add(
          new Extra(table, Kind.CONVECTION, convection.orElse(USUAL_CONVECTION), convectionSigma));
    }
    if (emissivity.isEmpty()) {
      extras.add(new Extra(table, Kind.EMISSIVITY, USUAL_EMISSIVITY, 0));
    }
    if (fluxSigma > 0) {
      extras.add(new Extra(table, Kind.FLUX_SCALE, 1, fluxSigma));
    }
    return extras;
  }

  Exchange withAmbientRaised(PropertyCurve kelvin) {
    TemperatureField raised = (x, y, z, t) -> ambient.celsius(x, y, z, t) + kelvin.at(t);
    return new Exchange(name, flux, convection, emissivity, raised, fluxSigma, convectionSigma);
  }
}
