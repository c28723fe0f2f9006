package io.lambdarig.app.init.internal;

import io.lambdarig.app.internal.drivers.SupplyDriver;
import io.lambdarig.app.rig.internal.Material;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What the user has said of a bench.
 *
 * @param depthsMm the sensors', rising
 */
record Setup(
    Specimen specimen,
    List<Double> depthsMm,
    Film film,
    Instruments instruments,
    double limitCelsius) {

  /** Each figure that is empty comes from the material. */
  record Specimen(
      Optional<Material> material,
      OptionalDouble densityKgPerM3,
      OptionalDouble specificHeatJoulesPerKgKelvin,
      OptionalDouble conductivityWattsPerMK,
      double thicknessMm) {

    double typicalWattsPerMK() {
      return conductivityWattsPerMK.orElseGet(
          () -> material.orElseThrow().conductivityWattsPerMetreKelvin());
    }
  }

  /** One face of a heater. */
  record Size(double areaMm2, double narrowestMm) {}

  /**
   * The heater itself.
   *
   * @param twin whether it lies between two like pieces, rather than on foam
   * @param mostWatts empty for a simulated one of any power
   */
  record Film(Size size, boolean twin, OptionalDouble mostWatts) {
    double heatedAreaM2() {
      return (twin ? 2 : 1) * size.areaMm2() * 1e-6;
    }
  }

  sealed interface Instruments {}

  record Simulated() implements Instruments {}

  /** The meter is a chip's name, or empty. */
  record Pi(double supplyVolts, double ohms, String chip, Optional<String> meter)
      implements Instruments {}

  record Serial(String supply, String supplyPort, double ohms, String boardPort)
      implements Instruments {
    /** Infinite for a kind of supply that comes in many ratings. */
    double supplyVolts() {
      return rating().maxVolts();
    }

    double supplyAmps() {
      return rating().maxAmps();
    }

    private SupplyDriver.Usual rating() {
      return SupplyDriver.named(supply).orElseThrow().usual();
    }

    double supplyWatts() {
      return Math.min(supplyVolts() * supplyVolts() / ohms, supplyAmps() * supplyAmps() * ohms);
    }
  }

  boolean isSimulated() {
    return instruments instanceof Simulated;
  }
}
