package io.lambdarig.solver.internal.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.identify.Sheet;
import io.lambdarig.solver.internal.experiment.Channel;
import io.lambdarig.solver.internal.experiment.ConductivityBasis;
import io.lambdarig.solver.internal.experiment.Direction;
import io.lambdarig.solver.internal.experiment.Evidence;
import io.lambdarig.solver.internal.experiment.Linearisation;
import io.lambdarig.solver.internal.experiment.Meshes;
import io.lambdarig.solver.internal.experiment.Sweep;
import io.lambdarig.solver.internal.experiment.Unknowns;
import io.lambdarig.solver.internal.noise.Scatter;
import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Resolution;
import io.lambdarig.solver.slab.Scheme;
import io.lambdarig.solver.slab.SlabModel;
import io.lambdarig.solver.slab.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is gathered step by step, against the plain sums over every reading's own row. */
class TracesTest {
  private static final int ROWS = 300;

  /** A steady flux takes few steps. One that keeps switching takes too many for one trace. */
  @ParameterizedTest
  @ValueSource(ints = {ROWS, 2})
  void sumsOverStepsEqualSumsOverReadings(int rowsPerSwitch) {
    Sweep sweep = sweep(rowsPerSwitch, 0);
    Linearisation linearisation = Linearisation.of(sweep).orElseThrow();
    SimpleMatrix rows = rowsByReading(sweep);
    int size = sweep.directions().size();
    SimpleMatrix jacobian = rows.cols(0, size);
    SimpleMatrix products = rows.transpose().mult(rows);
    SimpleMatrix errors = new SimpleMatrix(rows.getNumRows(), rows.getNumRows());
    for (int i = 0; i < rows.getNumRows(); i++) {
      for (int j = 0; j < rows.getNumRows(); j++) {
        errors.set(i, j, Math.pow(0.8, Math.abs(i - j)));
      }
    }
    SimpleMatrix correlated = jacobian.transpose().mult(errors).mult(jacobian);
    // With no white part, 9 readings to an independent one is (1 + ρ)/(1 − ρ) for ρ = 0.8.
    Correlation correlation = new Correlation(new Scatter(ROWS, 1, 0, 9, 0), size);
    List<Integer> traces = new ArrayList<>();
    linearisation.replay(
        trace -> {
          if (trace.index() == 0) {
            correlation.add(trace);
            traces.add(trace.ends().length);
          }
        });

    assertThat(traces.size() > 1).isEqualTo(rowsPerSwitch < ROWS);
    SquareRootInformation found = linearisation.rowsOf(0);
    SimpleMatrix normal = SimpleMatrix.wrap(found.normalMatrix());
    SimpleMatrix product = correlation.product();
    assertThat(found.rows()).isEqualTo(rows.getNumRows());
    // Only the order of the sums differs, so rounding is all that is left.
    assertThat(found.sumOfSquares() / products.get(size, size)).isCloseTo(1, within(1e-10));
    for (int i = 0; i < size; i++) {
      assertThat(found.descent(i))
          .isCloseTo(products.get(i, size), within(1e-10 * scale(products, i, size)));
      for (int j = 0; j < size; j++) {
        assertThat(normal.get(i, j))
            .isCloseTo(products.get(i, j), within(1e-10 * scale(products, i, j)));
        assertThat(product.get(i, j))
            .isCloseTo(correlated.get(i, j), within(1e-10 * scale(correlated, i, j)));
      }
    }
  }

  @Test
  void aCorrectedDraftLeavesTheResidualsOfTheFinerLevel() {
    Linearisation draft = Linearisation.of(sweep(ROWS, Resolution.DRAFT)).orElseThrow();
    double finer = Linearisation.of(sweep(ROWS, 0)).orElseThrow().rowsOf(0).sumOfSquares();

    // Residuals are kept as floats.
    assertThat(draft.corrected().orElseThrow().rowsOf(0).sumOfSquares() / finer)
        .isCloseTo(1, within(1e-7));
    assertThat(Math.abs(draft.rowsOf(0).sumOfSquares() / finer - 1)).isGreaterThan(1e-6);
  }

  private static double scale(SimpleMatrix products, int i, int j) {
    return Math.sqrt(products.get(i, i) * products.get(j, j));
  }

  /** The first channel's gradients, each followed by its residual. */
  private static SimpleMatrix rowsByReading(Sweep sweep) {
    Channel channel = sweep.evidence().channels().get(0);
    var slab = sweep.evidence().first().slab();
    Trial trial = sweep.trials().get(0);
    List<Direction> directions = sweep.directions();
    SlabModel model =
        new SlabModel(
            slab,
            trial,
            directions.stream().map(Direction::change).toList(),
            Resolution.of(slab, trial, channel.readings()),
            channel.readings());
    List<double[]> rows = new ArrayList<>();
    while (model.advance() == SlabModel.Advance.REACHED) {
      double residual = channel.celsius(model.row()) - model.celsius(0);
      double[] row = new double[directions.size() + 1];
      Arrays.setAll(
          row,
          k ->
              k < directions.size()
                  ? directions.get(k).scale() * model.sensitivity(0, k)
                  : residual);
      if (!Double.isNaN(residual)) {
        rows.add(row);
      }
    }
    return new SimpleMatrix(rows.toArray(new double[0][]));
  }

  /** Over readings that have gaps, and were taken before their rows. */
  private static Sweep sweep(int rowsPerSwitch, int level) {
    SplittableRandom random = new SplittableRandom(3);
    Recording recording = new Recording(2);
    for (int row = 0; row < ROWS; row++) {
      boolean missing = row % 7 == 3 || (row > 100 && row < 140);
      double[] celsius = {missing ? Double.NaN : 22 + 0.05 * row + random.nextDouble(), 22};
      double[] ages = {row == 0 ? 0 : random.nextDouble(0.4), 0};
      recording.add(row, row / rowsPerSwitch % 2 == 0 ? 600 : 0, celsius, ages);
    }
    Evidence evidence = Sheet.described().evidence(recording, ROWS, Scheme.SPECTRAL_ELEMENTS);
    Unknowns unknowns =
        new Unknowns(evidence, ConductivityBasis.polynomial(2, evidence.range()), 0.2);
    double[] values = unknowns.valuesOf(unknowns.startingFrom(Polynomial.of(0.2)));
    List<Trial> trials = unknowns.trials(values);
    return new Sweep(
        evidence, trials, Meshes.of(evidence, trials, level), unknowns.directions(values));
  }
}
