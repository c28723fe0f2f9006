package io.lambdarig.solver.plane.bem;

import io.lambdarig.solver.plane.Misfit;
import io.lambdarig.solver.plane.Readings;
import io.lambdarig.solver.plane.internal.Disturbance;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/** What the readings say of the fluxes, whichever method then picks them. */
final class FluxReadings {
  /** Beyond this, rounding alone decides some combination of the fluxes. */
  private static final double WORST_CONDITION = 1e11;

  final Readings readings;
  final FluxModel model;
  final Spectrum spectrum;

  /** T_d − Z, weighted: what the unknown fluxes have to explain. */
  final SimpleMatrix excess;

  FluxReadings(Readings readings, FluxModel model) {
    this.readings = readings;
    this.model = model;
    int size = model.sensitivities.size();
    SimpleMatrix weighted = new SimpleMatrix(readings.sensors().size(), size);
    for (int k = 0; k < size; k++) {
      double[] column = model.laplace.atSensors(model.sensitivities.get(k));
      weighted.setColumn(k, 0, readings.weighted(i -> column[i]));
    }
    spectrum = new Spectrum(weighted);
    excess = new SimpleMatrix(readings.residuals(model.field(new double[size]).sensorsCelsius()));
  }

  boolean isSingular() {
    return !(spectrum.conditionNumber() < WORST_CONDITION);
  }

  SimpleMatrix leastSquares() {
    return spectrum.step(excess, 0);
  }

  SimpleMatrix residuals(SimpleMatrix fluxes) {
    return excess.minus(spectrum.matrix.mult(fluxes));
  }

  SimpleMatrix uniform(double wattsPerM2) {
    return SimpleMatrix.filled(spectrum.size(), 1, wattsPerM2);
  }

  /** The weighted readings of a unit flux on every segment. */
  SimpleMatrix ofUniform() {
    return spectrum.matrix.mult(uniform(1));
  }

  double bestUniform() {
    return ofUniform().dot(excess) / ofUniform().dot(ofUniform());
  }

  /** The size of flux that matters here, even if the unknown one is zero. */
  double typicalWattsPerM2() {
    double uniform = bestUniform();
    double spanKelvin = model.field(values(uniform(uniform))).range().spanKelvin();
    return Math.max(
        Math.abs(uniform),
        model.wattsPerMK * spanKelvin / model.laplace.boundary.outline.sizeMetres());
  }

  /**
   * The fluxes nearest to uniform that fit within the noise. Those of least squares may be wild,
   * and would overstate every error that grows with the flux.
   */
  double[] tame() {
    double noise =
        new Misfit(readings, values(residuals(leastSquares())), new double[0]).soundNoiseScale();
    SimpleMatrix start = uniform(bestUniform());
    SimpleMatrix residuals = residuals(start);
    return values(start.plus(spectrum.step(residuals, spectrum.gammaFor(residuals, noise))));
  }

  Misfit misfit(double[] meshErrors, List<Disturbance> disturbances) {
    List<double[]> columns =
        IntStream.range(0, spectrum.size())
            .mapToObj(k -> values(spectrum.matrix.getColumn(k)))
            .toList();
    return new Misfit(
        readings, values(residuals(leastSquares())), meshErrors, columns, disturbances);
  }

  static double[] values(SimpleMatrix column) {
    return column.getDDRM().data;
  }
}
