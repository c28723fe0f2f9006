package io.lambdarig.solver.identify;

import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.identify.Identification.Form;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Face;
import io.lambdarig.solver.slab.FluxSchedule;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Sensor;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The reference cases, as the solver sees them. */
public final class Cases {
  public static final Polynomial STEEL = Polynomial.of(52, -0.02, -1e-5);
  static final Polynomial PAPERS_START = Polynomial.of(51, -0.017, -1.8e-5);

  private Cases() {}

  public static Slab steelPlate(double... depthsMetres) {
    return slab(0.05, 4e6, 100, Face.INSULATED, Face.INSULATED, flux(9.2e5), 0.5, depthsMetres);
  }

  public static Recording steelLog(String file, int sensors) {
    return read("steel-plate/" + file, 1, true, sensors, 0);
  }

  public static Slab airSlab(double capacity) {
    return slab(3, capacity, 0, Face.INSULATED, Face.INSULATED, flux(150), Double.NaN, 0.05);
  }

  public static Recording airLog() {
    return read("air-slab/log.csv", 1, false, 1, 0);
  }

  static Slab kaowool() {
    return new Slab(
        0.0286,
        Polynomial.of(273920),
        OptionalDouble.of(17),
        OptionalDouble.of(20),
        0,
        Face.free(13.5, 0.95, 0, 0),
        Face.free(10, 0, 0, 0),
        0.95,
        FluxSchedule.of(
            new double[] {0, 10, 60, 120, 180, 240},
            new double[] {47005, 47990, 49155, 49730, 49935, 50000}),
        sensors(1, 0.00572, 0.01144, 0.01716));
  }

  static Recording kaowoolLog() {
    return read("kaowool/log.csv", 2, false, 3, -273.15);
  }

  static Slab aluminiumRod() {
    return new Slab(
        0.15,
        Polynomial.of(2480119),
        OptionalDouble.of(0),
        OptionalDouble.empty(),
        1e5,
        Face.following("T1"),
        Face.INSULATED,
        1,
        FluxSchedule.NONE,
        sensors(0.3, 0, 0.01, 0.02, 0.03, 0.04, 0.05));
  }

  static Recording aluminiumLog() {
    return read("aluminium-rod/log.csv", 1, false, 6, 0);
  }

  static Slab polymer(double heaterCapacity, double backConvection) {
    Face front = Face.free(0, 0, heaterCapacity, 0);
    Face back = Face.free(backConvection, 0, 0, 0);
    return slab(0.01, 1.7e6, 22, front, back, FluxSchedule.NONE, 0.05, 0, 0.004, 0.01);
  }

  static Recording polymerLog() {
    return read("polymer-bench/log.csv", 1, true, 3, 0);
  }

  /** With no side loss and a gain of 1. A noise of NaN is left to be estimated. */
  public static Slab slab(
      double thicknessMetres,
      double capacity,
      double initialCelsius,
      Face front,
      Face back,
      FluxSchedule schedule,
      double noiseKelvin,
      double... depthsMetres) {
    return new Slab(
        thicknessMetres,
        Polynomial.of(capacity),
        OptionalDouble.of(initialCelsius),
        OptionalDouble.empty(),
        0,
        front,
        back,
        1,
        schedule,
        sensors(noiseKelvin, depthsMetres));
  }

  public static FluxSchedule flux(double wattsPerM2) {
    return FluxSchedule.of(new double[] {0}, new double[] {wattsPerM2});
  }

  public static List<Sensor> sensors(double noiseKelvin, double... depthsMetres) {
    OptionalDouble noise =
        Double.isNaN(noiseKelvin) ? OptionalDouble.empty() : OptionalDouble.of(noiseKelvin);
    return IntStream.range(0, depthsMetres.length)
        .mapToObj(k -> new Sensor("T" + (k + 1), depthsMetres[k], noise, 0, 0))
        .toList();
  }

  /** A start of null is none. */
  static Identification find(Slab slab, Form form, PropertyCurve start, String... also) {
    List<Quantity> quantities =
        Stream.of(also).map(key -> Quantity.named(key, slab).orElseThrow()).toList();
    return new Identification(
        slab, form, Optional.ofNullable(start), List.of(), quantities, Map.of(), Optional.empty());
  }

  static double lambda(Estimate estimate, double celsius) {
    return estimate
        .conductivity()
        .orElseThrow(() -> new AssertionError(estimate))
        .curve()
        .at(celsius);
  }

  static double also(Estimate estimate, String key) {
    return estimate.also().stream()
        .filter(m -> m.key().equals(key))
        .findAny()
        .orElseThrow()
        .value();
  }

  private static Recording read(
      String file, int headerLines, boolean hasFlux, int sensors, double addKelvin) {
    Recording recording = new Recording(sensors);
    try (Stream<String> lines = Files.lines(Needs.shared("cases/" + file))) {
      lines
          .skip(headerLines)
          .map(line -> Stream.of(line.split(",")).mapToDouble(Double::parseDouble).toArray())
          .forEach(
              row -> {
                double[] celsius = new double[sensors];
                Arrays.setAll(celsius, k -> row[k + (hasFlux ? 2 : 1)] + addKelvin);
                recording.add(row[0], hasFlux ? row[1] : Double.NaN, celsius);
              });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return recording;
  }
}
