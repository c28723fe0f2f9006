package io.lambdarig.solver.internal.uncertainty;

import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.experiment.BenchConstants;
import io.lambdarig.solver.internal.experiment.Calibrated;
import io.lambdarig.solver.internal.experiment.Direction;
import io.lambdarig.solver.internal.experiment.Unknowns;
import io.lambdarig.solver.internal.search.Fit;
import io.lambdarig.solver.slab.Slab;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/**
 * A fit told what λ really is. The mean of ln λ over the range is one measurement, with the
 * gradient g and the variance r, of unknowns whose covariance is C:
 *
 * <pre>δ = C·g·(ln known − ln fitted)/s,  C′ = C − C·g·gᵀ·C/s,  s = gᵀ·C·g + r</pre>
 *
 * λ, c and the flux scale together, which is a straight line in their logarithms, so one step is
 * enough. Using the mean alone forgives a reference whose slope is not stated.
 */
public final class KnownReference {
  private final Unknowns unknowns;
  private final Slab slab;
  private final Band band;
  private final SimpleMatrix covariance;
  private final SimpleMatrix reach;
  private final double surprise;
  private final double surpriseVariance;

  /** For a λ that is known to this share of it, as one sigma. */
  public KnownReference(
      Fit fit, Band band, TemperatureRange range, PropertyCurve known, double knownShare) {
    unknowns = fit.unknowns();
    slab = fit.evidence().first().slab();
    this.band = band;
    covariance = band.covariance();
    PropertyCurve fitted = band.curve();
    SimpleMatrix gradient = new SimpleMatrix(unknowns.size(), 1);
    for (int k = 0; k < unknowns.basis().size(); k++) {
      PropertyCurve cardinal = unknowns.basis().cardinal(k);
      gradient.set(k, band.value(k) * mean(range, t -> cardinal.at(t) / fitted.at(t)));
    }
    double variance = knownShare * knownShare;
    for (Source source : band.sources()) {
      if (source.key().equals(Source.MISFIT)) {
        variance += Math.pow(mean(range, t -> source.shift().at(t) / fitted.at(t)), 2);
      }
    }
    reach = covariance.mult(gradient);
    surprise = mean(range, t -> Math.log(known.at(t) / fitted.at(t)));
    surpriseVariance = gradient.dot(reach) + variance;
  }

  /** The fitted λ over the known one. */
  public double ratio() {
    return Math.exp(-surprise);
  }

  /** How far apart they are; NaN if the known one is not positive over the range. */
  public double sigmasApart() {
    return Math.abs(surprise) / Math.sqrt(surpriseVariance);
  }

  /** The bench's constants, with whatever belongs to the specimen or the run left open. */
  public Calibrated calibration() {
    int[] kept =
        IntStream.range(unknowns.basis().size(), unknowns.size())
            .filter(k -> unknowns.get(k).experiment() == Direction.SHARED)
            .filter(k -> BenchConstants.includes(unknowns.get(k).quantity()))
            .filter(k -> !unknowns.get(k).quantity().isOfASignal(slab))
            .filter(k -> updated(k, k) > 0)
            .toArray();
    List<Calibrated.Constant> constants = new ArrayList<>();
    List<List<Double>> correlations = new ArrayList<>();
    for (int k : kept) {
      double value =
          unknowns.axis(k).moved(band.value(k), reach.get(k) * surprise / surpriseVariance);
      double sigma = unknowns.axis(k).scale(value) * Math.sqrt(updated(k, k));
      constants.add(new Calibrated.Constant(unknowns.get(k).quantity(), value, sigma));
      correlations.add(IntStream.of(kept).mapToObj(other -> correlation(k, other)).toList());
    }
    return new Calibrated(constants, correlations);
  }

  private double correlation(int one, int other) {
    int i = Math.min(one, other);
    int j = Math.max(one, other);
    return i == j ? 1 : updated(i, j) / Math.sqrt(updated(i, i) * updated(j, j));
  }

  private double updated(int i, int j) {
    return covariance.get(i, j) - reach.get(i) * reach.get(j) / surpriseVariance;
  }

  private static double mean(TemperatureRange range, DoubleUnaryOperator ofCelsius) {
    return IntStream.rangeClosed(0, ConductivityMap.INTERVALS)
        .mapToDouble(k -> ofCelsius.applyAsDouble(range.at(k / (double) ConductivityMap.INTERVALS)))
        .average()
        .orElseThrow();
  }
}
