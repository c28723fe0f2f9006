package io.lambdarig.solver.internal.uncertainty;

import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.internal.experiment.Unknowns;
import io.lambdarig.solver.result.Coverage;
import io.lambdarig.solver.slab.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.ejml.simple.SimpleMatrix;

/** The unknowns' values, and all that is uncertain about the λ(T) among them. */
public final class Band {
  private final Unknowns unknowns;
  private final double[] values;
  private final double[] scales;
  private final ConductivityMap map;
  private final PropertyCurve curve;
  private final SimpleMatrix noise;
  private final SimpleMatrix withFlaws;
  private final double coverageFactor;
  private final List<Source> sources;

  /**
   * Both covariances are in the unknowns' coordinates.
   *
   * @param noise the fit's own covariance
   * @param withFlaws the same with what the flaws' priors leave open
   * @param coverageFactor the multiple of the fit's own sigma that covers 95 %
   */
  Band(
      Unknowns unknowns,
      double[] values,
      double[] scales,
      SimpleMatrix noise,
      SimpleMatrix withFlaws,
      double coverageFactor,
      List<Source> sources) {
    this.unknowns = unknowns;
    this.values = values;
    this.scales = scales;
    this.noise = noise;
    this.withFlaws = withFlaws;
    this.coverageFactor = coverageFactor;
    this.sources = sources;
    map = new ConductivityMap(unknowns.basis(), scales);
    curve = unknowns.basis().curve(values);
  }

  public Band with(Source further) {
    List<Source> all = new ArrayList<>(sources);
    all.add(further);
    return new Band(unknowns, values, scales, noise, withFlaws, coverageFactor, all);
  }

  public PropertyCurve curve() {
    return curve;
  }

  public List<Source> sources() {
    return sources;
  }

  /** The value of the unknown with this index. */
  public double value(int index) {
    return values[index];
  }

  /** Its standard uncertainty, from the noise and from every flaw. */
  public double sigmaOf(int index) {
    return scales[index] * Math.sqrt(Math.max(0, withFlaws.get(index, index)));
  }

  /** The fit's own standard uncertainty of λ: what the noise does to it. */
  public double sigma(double celsius) {
    return map.sigma(noise, celsius);
  }

  /** σ/λ from all that the fit itself leaves open; infinite where λ is not positive. */
  public double relativeSigma(double celsius) {
    double variance = square(sigma(celsius));
    for (Source source : sources) {
      variance += source.fitted() ? square(source.shift().at(celsius)) : 0;
    }
    double value = curve.at(celsius);
    return value > 0 ? Math.sqrt(variance) / value : Double.POSITIVE_INFINITY;
  }

  /** Half the 95 % interval of λ. */
  public double u95(double celsius) {
    double sum = square(coverageFactor * sigma(celsius));
    for (Source source : sources) {
      sum += square(Coverage.NORMAL_95 * source.shift().at(celsius));
    }
    return Math.sqrt(sum);
  }

  /**
   * Half the 95 % interval of λ over a divisor, as a share of that ratio.
   *
   * @param logSlope ∂ln(divisor)/∂quantity
   */
  public double relativeU95OfRatio(double celsius, ToDoubleFunction<Quantity> logSlope) {
    double lambda = curve.at(celsius);
    SimpleMatrix gradient = new SimpleMatrix(unknowns.size(), 1);
    for (int k = 0; k < unknowns.size(); k++) {
      double slope =
          k < unknowns.basis().size()
              ? unknowns.basis().cardinal(k).at(celsius) / lambda
              : -logSlope.applyAsDouble(unknowns.get(k).quantity());
      gradient.set(k, scales[k] * slope);
    }
    double own = variance(noise, gradient);
    double further = Math.max(0, variance(withFlaws, gradient) - own);
    for (Source source : sources) {
      Source.Input input = source.input().orElse(null);
      if (input != null) {
        double direct = source.stated().orElseThrow() * logSlope.applyAsDouble(input.quantity());
        further += square(gradient.dot(input.step()) - direct);
      } else if (source.key().equals(Source.MISFIT)) {
        further += square(source.shift().at(celsius) / lambda);
      }
    }
    return Math.sqrt(square(coverageFactor) * own + square(Coverage.NORMAL_95) * further);
  }

  /** An unknown that nothing determines has no finite variance, but nor does it enter here. */
  private static double variance(SimpleMatrix covariance, SimpleMatrix gradient) {
    double sum = 0;
    for (int i = 0; i < gradient.getNumRows(); i++) {
      for (int j = 0; gradient.get(i) != 0 && j < gradient.getNumRows(); j++) {
        sum += gradient.get(j) == 0 ? 0 : gradient.get(i) * covariance.get(i, j) * gradient.get(j);
      }
    }
    return Math.max(0, sum);
  }

  /** Of the unknowns' coordinates, from the noise and from every flaw. */
  SimpleMatrix covariance() {
    return withFlaws;
  }

  /** The fit's own covariance of the curve's coefficients. */
  public SimpleMatrix ofCoefficients() {
    return map.ofCoefficients(noise);
  }

  /** Half the 95 % interval of each of a polynomial's coefficients. */
  public double[] coefficientsU95() {
    SimpleMatrix own = ofCoefficients();
    double[] u95 = new double[curve.size()];
    for (int k = 0; k < u95.length; k++) {
      double sum = square(coverageFactor) * own.get(k, k);
      for (Source source : sources) {
        sum += square(Coverage.NORMAL_95 * source.shift().coefficient(k));
      }
      u95[k] = Math.sqrt(sum);
    }
    return u95;
  }

  /** The standard uncertainty of what a table misses between its knots, by temperature. */
  public DoubleUnaryOperator knotRounding() {
    return new KnotRounding(unknowns.basis(), values, scales, noise);
  }

  private static double square(double x) {
    return x * x;
  }
}
