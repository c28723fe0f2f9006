package io.lambdarig.sim.specimen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lambdarig.sim.specimen.Body.Layer;
import io.lambdarig.sim.specimen.Body.Probe;
import io.lambdarig.sim.specimen.Imperfections.Heating;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** Each flaw against a closed form, on a sheet so thin that it has one temperature. */
class ImperfectionsTest {
  private static final double JOULES_PER_M2K = 1000;
  private static final OptionalInt NO_AIR = OptionalInt.empty();

  private final AtomicLong nanos = new AtomicLong();

  @Test
  void stillAirTakesTheFiveFourthsPowerOfTheRise() {
    SimulatedSpecimen sheet =
        sheet(0, new Imperfections(0, 0, 5, 0, 0, 1, List.of(), NO_AIR, List.of()));
    sheet.heat(5 * 60 * Math.pow(60 / 20.0, 0.25));
    assertThat(celsiusAt(sheet, 5000)).isCloseTo(80, within(0.01));
  }

  @Test
  void theSheetFollowsADriftingRoomOneTimeConstantLate() {
    SimulatedSpecimen sheet =
        sheet(10, new Imperfections(36, 0, 0, 0, 0, 1, List.of(), NO_AIR, List.of()));
    assertThat(celsiusAt(sheet, 2000)).isCloseTo(20 + 0.01 * (2000 - 100), within(0.01));
  }

  @Test
  void earlierHeatIsStillThereAndAGainScalesTheRise() {
    List<Heating> earlier = List.of(new Heating(-300, 100), new Heating(-100, 0));
    SimulatedSpecimen sheet =
        sheet(10, new Imperfections(0, 0, 0, 0, 0, 1, List.of(1.1), NO_AIR, earlier));
    double rise = 10 * (1 - Math.exp(-2)) * Math.exp(-1);
    assertThat(celsiusAt(sheet, 0)).isCloseTo(20 + 1.1 * rise, within(0.001));
  }

  @Test
  void aWanderingProbeHasTheStatedScatter() {
    SimulatedSpecimen sheet =
        sheet(0, new Imperfections(0, 0, 0, 0, 0.2, 10, List.of(), NO_AIR, List.of()));
    assertThat(scatterKelvin(sheet, 20, 7)).isCloseTo(0.2, withinPercentage(10));
  }

  /** Swings far slower than the sheet move its steady rise by the same share. */
  @Test
  void aDraughtSwingsTheSteadyRise() {
    SimulatedSpecimen sheet =
        sheet(100, new Imperfections(0, 0, 0, 0.05, 0, 2000, List.of(), NO_AIR, List.of()));
    sheet.heat(2000);
    assertThat(scatterKelvin(sheet, 40, 150)).isCloseTo(0.05 * 20, withinPercentage(15));
  }

  private double scatterKelvin(SimulatedSpecimen sheet, double meanCelsius, double stepSeconds) {
    double sum = 0;
    for (int row = 1; row <= 500; row++) {
      sum += Math.pow(celsiusAt(sheet, row * stepSeconds) - meanCelsius, 2);
    }
    return Math.sqrt(sum / 500);
  }

  private double celsiusAt(SimulatedSpecimen sheet, double seconds) {
    nanos.set(Math.round(seconds * 1e9));
    return sheet.celsius(0);
  }

  private SimulatedSpecimen sheet(double backWattsPerM2K, Imperfections flaws) {
    Layer back = new Layer(backWattsPerM2K, 0, 0, 0, OptionalDouble.empty());
    Body body =
        new Body(
            0.001,
            Property.polynomial(400),
            Property.polynomial(JOULES_PER_M2K / 0.001),
            20,
            20,
            0,
            1,
            Layer.NONE,
            back,
            List.of(new Probe(0.001, 0, 0, 0)));
    return new SimulatedSpecimen(body, flaws, 1, 1, nanos::get);
  }
}
