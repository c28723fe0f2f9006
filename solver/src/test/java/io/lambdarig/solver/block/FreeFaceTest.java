package io.lambdarig.solver.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambdarig.solver.internal.block.SwitchedFlux;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class FreeFaceTest {
  private static final double[] UNIT = {1, 1, 1};
  private static final Material PLAIN = Material.of(new double[] {0, 1}, t -> 1, t -> 1);
  private static final Exchange INSULATED = exchange(0, 0, 0, 0);

  private static Exchange exchange(double flux, double h, double emissivity, double ambient) {
    return exchange((x, y, z, from, to) -> flux, h, emissivity, ambient);
  }

  private static Exchange exchange(
      Exchange.Flux flux, double h, double emissivity, double ambient) {
    return new Exchange(
        "any",
        flux,
        OptionalDouble.of(h),
        OptionalDouble.of(emissivity),
        (x, y, z, t) -> ambient,
        0,
        0);
  }

  private static Surroundings from(double celsius, Exchange bottom, Exchange others) {
    Map<Integer, Exchange> faces = new HashMap<>();
    for (int face = 0; face < 6; face++) {
      faces.put(face, face == 4 ? bottom : others);
    }
    return new Surroundings((x, y, z, t) -> celsius, (x, y, z, t) -> Double.NaN, faces, 0);
  }

  /**
   * A slab that cools from 1 through both faces, at a share of its half thickness from the middle.
   */
  private static double slab(double biot, double share, double fourier) {
    double sum = 0;
    for (int n = 0; n < 30; n++) {
      double root = n * Math.PI + 0.5;
      for (int round = 0; round < 200; round++) {
        root = n * Math.PI + Math.atan(biot / root); // μ·tan μ = Bi
      }
      double weight = 2 * Math.sin(root) / (root + Math.sin(root) * Math.cos(root));
      sum += weight * Math.cos(root * share) * Math.exp(-root * root * fourier);
    }
    return sum;
  }

  /** The largest error at the end, at a corner, on a face, between nodes and in the middle. */
  private static double error(
      Grid grid, Surroundings given, TemperatureField exact, boolean corrected) {
    double[] xyz = {0, 0, 0, 0.5, 0.4, 0, 0.23, 0.71, 0.37, 0.5, 0.4, 0.6};
    double seconds = grid.seconds(grid.steps());
    Observations observations = new Observations(xyz);
    observations.add(seconds, new int[] {0, 1, 2, 3}, new double[4]);
    double[] model = misfit(grid, given, observations).modelled(PLAIN).orElseThrow()[0];
    List<Flaw> corrections =
        corrected
            ? GridError.of(grid, g -> misfit(g, given, observations).modelled(PLAIN)).orElseThrow()
            : List.of();
    double largest = 0;
    for (int k = 0; k < 4; k++) {
      double miss = model[k] - exact.celsius(xyz[3 * k], xyz[3 * k + 1], xyz[3 * k + 2], seconds);
      for (Flaw correction : corrections) {
        miss += correction.kelvin(0, k, k);
      }
      largest = Math.max(largest, Math.abs(miss));
    }
    return largest;
  }

  private static Misfit misfit(Grid grid, Surroundings given, Observations observations) {
    return new Misfit(ConductionTest.conduction(grid, given), observations);
  }

  @Test
  void aConvectingBlockIsTheProductOfThreeSlabs() {
    double[] size = {1, 0.8, 1.2};
    Exchange air = exchange(0, 2, 0, 0);
    TemperatureField exact =
        (x, y, z, t) -> {
          double[] at = {x, y, z};
          double product = 1;
          for (int axis = 0; axis < 3; axis++) {
            double half = size[axis] / 2;
            product *= slab(2 * half, at[axis] / half - 1, t / half / half);
          }
          return product;
        };
    Surroundings given = from(1, air, air);
    Grid coarse = new Grid(size, new int[] {8, 6, 10}, 0, 0.1, 10);
    Grid fine = new Grid(size, new int[] {16, 12, 20}, 0, 0.1, 40);
    double error = error(fine, given, exact, false);
    assertThat(error(coarse, given, exact, false) / error).isCloseTo(4, within(0.4));
    assertThat(error).isLessThan(0.003);
    assertThat(error(fine, given, exact, true)).isLessThan(error / 10);
  }

  @Test
  void aFluxIntoAnInsulatedSlabFollowsItsSeries() {
    TemperatureField exact =
        (x, y, z, t) -> {
          double sum = t + 1.0 / 3 - z + z * z / 2;
          for (int n = 1; n < 30; n++) {
            double root = n * Math.PI;
            sum -= 2 * Math.cos(root * z) * Math.exp(-root * root * t) / (root * root);
          }
          return sum;
        };
    Surroundings given = from(0, exchange(1, 0, 0, 0), INSULATED);
    Grid fine = new Grid(UNIT, new int[] {2, 2, 20}, 0, 0.2, 80);
    double error = error(fine, given, exact, false);
    Grid coarse = new Grid(UNIT, new int[] {2, 2, 10}, 0, 0.2, 20);
    assertThat(error(coarse, given, exact, false) / error).isCloseTo(4, within(0.4));
    assertThat(error).isLessThan(0.002);
    assertThat(error(fine, given, exact, true)).isLessThan(error / 10);
  }

  @Test
  void aPulseWithinAStepGivesAllItsHeatOnAnyGrid() {
    Exchange.Flux pulse = new SwitchedFlux(new double[] {10.01, 10.03}, new double[] {350, 0});
    for (int steps : new int[] {4, 9, 31}) {
      Grid even = new Grid(UNIT, new int[] {2, 2, 2}, 0, 30, steps);
      Grid cut = even.restartingAt(pulse.jumpsSeconds().toArray());
      for (Grid grid : List.of(even, cut, GridError.coarser(cut))) {
        Conduction conduction =
            ConductionTest.conduction(grid, from(0, exchange(pulse, 0, 0, 0), INSULATED));
        conduction.solve(Material.of(new double[] {0, 1}, t -> 1, t -> 1e4));
        assertThat(conduction.after(grid.steps())[0]).isCloseTo(7, within(1e-4));
      }
    }
  }

  @Test
  void aNarrowPeakOfCapacityTakesItsHeatEvenInOneLongStep() {
    // 30 J/m³ go in. The peak holds 10 above the base of 1 for each kelvin, so the block ends at
    // 20.
    Table peaked = new Table(new double[] {9.99, 10, 10.01}, new double[] {1, 1001, 1});
    Grid grid = new Grid(UNIT, new int[] {2, 2, 8}, 0, 30, 4);
    Conduction conduction =
        ConductionTest.conduction(grid, from(0, exchange(1, 0, 0, 0), INSULATED));
    assertThat(conduction.solve(new Material(peaked, new double[] {0, 1}, new double[] {1e4, 1e4})))
        .isTrue();
    assertThat(conduction.after(4)[0]).isCloseTo(20, within(1e-4));
  }

  @Test
  void aGoodConductorRadiatesAsOneLump() {
    // c·dT/dt = −6·ε·σ·T⁴ in a unit cube, so 1/T³ rises by 18·ε·σ/c each second.
    Exchange space = exchange(0, 0, 0.8, -273.15);
    Grid grid = new Grid(UNIT, new int[] {2, 2, 2}, 0, 1000, 2000);
    Conduction conduction = ConductionTest.conduction(grid, from(726.85, space, space));
    conduction.solve(Material.of(new double[] {0, 1}, t -> 1e6, t -> 1e7));
    double kelvin = Math.pow(1e-9 + 18 * 0.8 * 5.670374419e-8 * 1000 / 1e6, -1.0 / 3);
    assertThat(conduction.after(2000)[0] + 273.15).isCloseTo(kelvin, within(0.05));
  }
}
