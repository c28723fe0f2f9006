package io.lambdarig.solver.crosscheck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lambdarig.solver.crosscheck.volumes.FiniteVolumes;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.identify.Cases;
import io.lambdarig.solver.lsq.GaussNewton;
import io.lambdarig.solver.lsq.LeastSquaresProblem;
import io.lambdarig.solver.lsq.Parameter;
import io.lambdarig.solver.lsq.Solution;
import io.lambdarig.solver.lsq.Stop;
import io.lambdarig.solver.slab.Change;
import io.lambdarig.solver.slab.March;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Readings;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Resolution;
import io.lambdarig.solver.slab.Scheme;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.SlabModel.Advance;
import io.lambdarig.solver.slab.Trial;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Levenberg–Marquardt alone, without the scan by which a whole fit rescues a poor start. */
class HongsStartsTest {
  @ParameterizedTest
  @CsvSource({
    "0.01, 0.2, 1000", "0.001, 0.2, 1000", "0, 0.2, 1000",
    "0.01, 0.017, 6000", "0.001, 0.017, 6000", "0, 0.017, 6000"
  })
  void eachStartOfTable2ReachesThePublishedValues(double damping, double k, double c) {
    Recording log = Cases.airLog();
    Readings readings = new Readings(log, log.size());
    Slab slab = Cases.airSlab(c);
    Quantity capacity = Quantity.named("specimen.heat_capacity_j_m3k", slab).orElseThrow();
    Scheme scheme = new FiniteVolumes(OptionalInt.empty(), OptionalDouble.empty(), 0.5, damping);
    Resolution resolution = Resolution.of(slab, Trial.of(Polynomial.of(k)), readings);
    LeastSquaresProblem inLogarithms =
        (x, rows) -> {
          if (Math.abs(x[0]) + Math.abs(x[1]) > 100) {
            return false;
          }
          Polynomial lambda = Polynomial.of(Math.exp(x[0]));
          Trial trial = new Trial(lambda, Map.of(capacity, Math.exp(x[1])));
          List<Change> changes = List.of(new Change.OfConductivity(lambda), capacity);
          March march = scheme.march(slab, trial, changes, resolution, readings);
          while (march.advance() == Advance.REACHED) {
            rows.add(
                new double[] {march.sensitivity(0, 0), Math.exp(x[1]) * march.sensitivity(0, 1)},
                log.celsius(march.row(), 0) - march.celsius(0));
          }
          return rows.rows() == log.size();
        };
    Solution solution =
        new GaussNewton(50, 0, 1e-3, scheme.startingDamping())
            .minimise(inLogarithms, List.of(logarithmOf(k), logarithmOf(c)));
    assertThat(solution.stop()).isEqualTo(Stop.CONVERGED);
    assertThat(Math.exp(solution.x()[0])).isCloseTo(0.03135, withinPercentage(0.5));
    assertThat(Math.exp(solution.x()[1])).isCloseTo(1184.051, withinPercentage(0.5));
  }

  private static Parameter logarithmOf(double value) {
    return new Parameter(
        Math.log(value), OptionalDouble.of(1), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }
}
