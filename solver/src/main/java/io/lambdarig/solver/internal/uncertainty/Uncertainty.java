package io.lambdarig.solver.internal.uncertainty;

import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.internal.experiment.Channel;
import io.lambdarig.solver.internal.experiment.Direction;
import io.lambdarig.solver.internal.experiment.Linearisation;
import io.lambdarig.solver.internal.experiment.Sweep;
import io.lambdarig.solver.internal.experiment.Unknown;
import io.lambdarig.solver.internal.experiment.Unknowns;
import io.lambdarig.solver.internal.noise.Scatter;
import io.lambdarig.solver.internal.search.Fit;
import io.lambdarig.solver.internal.search.Optimum;
import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.result.Coverage;
import io.lambdarig.solver.slab.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/**
 * How uncertain a fit is, in its unknowns' coordinates. With Aⱼ = JⱼᵀJⱼ/σⱼ² for channel j, P for
 * the priors and A = P + ΣAⱼ, the covariance is
 *
 * <pre>A⁻¹·(P + Σ JⱼᵀCⱼJⱼ/σⱼ⁴)·A⁻¹</pre>
 *
 * where Cⱼ is the covariance that this channel's residuals show: white noise, never less than is
 * stated, plus a smooth part if they are correlated. Each flaw's prior is an independent row pₖ of
 * P's root, and contributes the square of A⁻¹·pₖ. That is its line in the budget, and what is left
 * without those is the fit's own part. A disturbance ν moves the unknowns by −A⁻¹·JᵀJ_ν/σ² for each
 * of its standard deviations.
 */
public final class Uncertainty {
  /** A smooth part that adds less than this share to a variance leaves it as stated. */
  private static final double NEGLIGIBLE_SHARE = 0.05;

  private final Fit fit;
  private final List<Channel> channels;
  private final Disturbances disturbances;
  private final Linearisation rows;
  private final List<Scatter> scatters;
  private final double[] whiteKelvin;
  private final List<Source> inputs = new ArrayList<>();
  private final double coverageFactor;
  private final double widening;
  private final Band band;
  private final Band bandOfWhiteNoise;
  private final Optional<PropertyCurve> leaveOutShift;

  /** λ's own variance, as a multiple of what the fit's weights alone would give. */
  private final double varianceRatio;

  public Uncertainty(Optimum optimum) {
    fit = optimum.fit();
    channels = fit.evidence().channels();
    disturbances = new Disturbances(fit);
    int size = fit.unknowns().size();
    double[] weightKelvin = fit.weights().noiseKelvin();
    rows = disturbances.linearised();
    double[] jointKelvin = fit.evidence().realBench() ? weightKelvin : white(optimum.scatters());
    SquareRootInformation joint = disturbances.withPriors(rows, jointKelvin);
    scatters = joint.size() == size ? optimum.scatters() : adjusted(joint);
    whiteKelvin = white(scatters);

    SquareRootInformation weighted = disturbances.withPriors(rows, weightKelvin);
    SimpleMatrix inverse =
        SimpleMatrix.wrap(weighted.select(IntStream.range(0, size).toArray()).covariance());
    SimpleMatrix jointInverse = SimpleMatrix.wrap(joint.covariance());
    LeaveOut leaveOut = null;
    List<SimpleMatrix> correlations = List.of();
    if (scatters.stream().anyMatch(Scatter::correlated)) {
      leaveOut = new LeaveOut(fit, optimum.scatters());
      correlations = correlations(leaveOut);
    }
    SimpleMatrix whiteExcess = new SimpleMatrix(size, size);
    SimpleMatrix smoothExcess = new SimpleMatrix(size, size);
    double freedom = 0;
    boolean varianceEstimated = false;
    for (int j = 0; j < channels.size(); j++) {
      SimpleMatrix normal = SimpleMatrix.wrap(rows.rowsOf(j).normalMatrix());
      double leverage = normal.elementMult(jointInverse).elementSum() / square(jointKelvin[j]);
      Scatter scatter = scatters.get(j);
      double independent = Math.max(1, scatter.independentCount());
      double ownFreedom = Math.max(independent / 2, independent - leverage);
      // The fit has absorbed some of the errors, so the residuals understate them.
      double unbias = independent / ownFreedom;
      double smooth = unbias * scatter.smoothVariance();
      double white =
          whiteVariance(channels.get(j), unbias * scatter.whiteVariance(), smooth, ownFreedom);
      double assumed = square(weightKelvin[j]);
      whiteExcess =
          whiteExcess.plus(
              (white - assumed) / square(assumed), normal.extractMatrix(0, size, 0, size));
      if (smooth > 0) {
        smoothExcess = smoothExcess.plus(smooth / square(assumed), correlations.get(j));
      }
      // Residuals far below the stated noise may be correlated, but the bars do not rest on them.
      boolean asStated =
          channels.get(j).described().noiseKelvin().isPresent()
              && white <= assumed
              && smooth * scatter.readingsPerIndependent() < NEGLIGIBLE_SHARE * assumed;
      varianceEstimated |= !asStated;
      freedom += asStated ? scatter.count() : ownFreedom;
    }
    coverageFactor = varianceEstimated ? Coverage.student95(freedom) : Coverage.NORMAL_95;

    SimpleMatrix ofFlaws = flawCovariance(inverse);
    SimpleMatrix plain = inverse.minus(ofFlaws);
    SimpleMatrix ofWhite = plain.plus(inverse.mult(whiteExcess).mult(inverse));
    SimpleMatrix ofSmooth = inverse.mult(smoothExcess).mult(inverse);
    widening = greatestRatio(ofWhite.plus(ofSmooth).plus(ofFlaws), inverse);
    ofWhite = ofWhite.plus(carryDisturbances(weighted, inverse));
    SimpleMatrix own = ofWhite.plus(ofSmooth);
    double[] values = fit.finalValues();
    band = band(values, inverse, own, ofFlaws);
    bandOfWhiteNoise = band(values, inverse, ofWhite, ofFlaws);
    leaveOutShift = leaveOut == null ? Optional.empty() : leaveOut.worstShift(own);
    ConductivityMap map = ConductivityMap.of(fit);
    varianceRatio =
        square(
            ConductivityMap.rootMeanSquare(
                fit.evidence().range(),
                t -> map.sigma(own, t) / Math.max(Double.MIN_NORMAL, map.sigma(plain, t))));
  }

  public Disturbances disturbances() {
    return disturbances;
  }

  /** By channel, after taking out what the disturbances can explain within their uncertainties. */
  public List<Scatter> scatters() {
    return scatters;
  }

  /**
   * By channel: the stated noise, or the white part of the residuals if that is more or unstated.
   */
  public double[] whiteKelvin() {
    return whiteKelvin.clone();
  }

  /**
   * By channel, the root of what χ² would fall by without it, for each of its readings. That is its
   * residual over its noise, and more if the fit has bent towards it at the others' cost.
   */
  public double[] studentised() {
    OptionalDouble ofAll = leastChiSquare(whiteKelvin);
    double[] studentised = new double[channels.size()];
    for (int j = 0; j < studentised.length; j++) {
      double[] without = whiteKelvin.clone();
      without[j] = Double.POSITIVE_INFINITY;
      OptionalDouble ofRest = leastChiSquare(without);
      Scatter own = scatters.get(j);
      double fall =
          ofAll.isPresent() && ofRest.isPresent()
              ? (ofAll.getAsDouble() - ofRest.getAsDouble()) / Math.max(1, own.count())
              : 0;
      studentised[j] = Math.sqrt(Math.max(fall, own.meanSquare() / square(whiteKelvin[j])));
    }
    return studentised;
  }

  /** Empty if these weights do not determine the unknowns. */
  private OptionalDouble leastChiSquare(double[] noiseKelvin) {
    SquareRootInformation weighted = disturbances.withPriors(rows, noiseKelvin);
    double[] step = new double[weighted.size()];
    return weighted.solveInto(step)
        ? OptionalDouble.of(weighted.sumOfSquaresAfter(step))
        : OptionalDouble.empty();
  }

  /** The most by which the residuals' size and correlation widened an unknown's sigma. */
  public double widening() {
    return widening;
  }

  /** λ's own variance, as a multiple of what the fit's weights alone would give. */
  public double varianceRatio() {
    return varianceRatio;
  }

  public Band band() {
    return band;
  }

  /** What the band would be if the residuals had no smooth part. */
  public Band bandOfWhiteNoise() {
    return bandOfWhiteNoise;
  }

  /** How far λ moves, beyond chance, when a part of the readings is left out. */
  public Optional<PropertyCurve> leaveOutShift() {
    return leaveOutShift;
  }

  /** For values and information that a recursion has carried on from this fit's. */
  public Band carriedTo(double[] values, SquareRootInformation information) {
    SimpleMatrix inverse = SimpleMatrix.wrap(information.covariance());
    SimpleMatrix ofFlaws = flawCovariance(inverse);
    return band(values.clone(), inverse, inverse.minus(ofFlaws).scale(varianceRatio), ofFlaws);
  }

  private Band band(double[] values, SimpleMatrix inverse, SimpleMatrix own, SimpleMatrix ofFlaws) {
    Unknowns unknowns = fit.unknowns();
    ConductivityMap map = ConductivityMap.of(fit);
    List<Source> sources = new ArrayList<>(inputs);
    SimpleMatrix shifts = flawShifts(inverse);
    for (int k = unknowns.basis().size(); k < unknowns.size(); k++) {
      Unknown unknown = unknowns.get(k);
      int column = k;
      if (unknown.isFlaw()) {
        sources.add(Source.ofFlaw(unknown, map.shift(i -> shifts.get(i, column))));
      }
    }
    double[] scales = unknowns.scales(fit.values());
    return new Band(unknowns, values, scales, own, own.plus(ofFlaws), coverageFactor, sources);
  }

  /** A⁻¹·P·A⁻¹ for the flaws' part of P. */
  private SimpleMatrix flawCovariance(SimpleMatrix inverse) {
    SimpleMatrix shifts = flawShifts(inverse);
    return shifts.mult(shifts.transpose());
  }

  /** A⁻¹·pₖ in column k, and zeros for an unknown that is no flaw. */
  private SimpleMatrix flawShifts(SimpleMatrix inverse) {
    Unknowns unknowns = fit.unknowns();
    SimpleMatrix shifts = new SimpleMatrix(unknowns.size(), unknowns.size());
    for (int k = unknowns.basis().size(); k < unknowns.size(); k++) {
      double[] row = unknowns.flawRow(k);
      for (int j = 0; j <= k; j++) {
        for (int i = 0; row[j] != 0 && i < unknowns.size(); i++) {
          shifts.set(i, k, shifts.get(i, k) + inverse.get(i, j) * row[j]);
        }
      }
    }
    return shifts;
  }

  /**
   * Lists the stated inputs as sources, and returns the covariance from followed sensors' noise.
   */
  private SimpleMatrix carryDisturbances(SquareRootInformation weighted, SimpleMatrix inverse) {
    int size = fit.unknowns().size();
    SimpleMatrix normal = SimpleMatrix.wrap(weighted.normalMatrix());
    SimpleMatrix sum = new SimpleMatrix(size, size);
    for (int column = size; column < weighted.size(); column++) {
      SimpleMatrix shift =
          inverse.mult(normal.extractMatrix(0, size, column, column + 1)).negative();
      Direction direction = disturbances.directions().get(column);
      if (direction.change() instanceof Quantity quantity) {
        PropertyCurve moved = ConductivityMap.of(fit).shift(shift::get);
        inputs.add(Source.ofInput(quantity, direction.scale(), moved, shift));
      } else {
        sum = sum.plus(shift.mult(shift.transpose()));
      }
    }
    return sum;
  }

  /** JᵀCJ by channel. The same traces give their rows to the study of parts left out. */
  private List<SimpleMatrix> correlations(LeaveOut leaveOut) {
    Sweep sweep = fit.sweep();
    Correlation[] sums = new Correlation[channels.size()];
    Arrays.setAll(sums, j -> new Correlation(scatters.get(j), sweep.columnsOf(j).length));
    fit.linearisation()
        .replay(
            trace -> {
              sums[trace.index()].add(trace);
              leaveOut.add(trace);
            });
    List<SimpleMatrix> products = new ArrayList<>();
    for (int channel = 0; channel < sums.length; channel++) {
      int[] columns = sweep.columnsOf(channel);
      SimpleMatrix own = sums[channel].product();
      SimpleMatrix wide = new SimpleMatrix(fit.unknowns().size(), fit.unknowns().size());
      for (int i = 0; i < columns.length; i++) {
        for (int j = 0; j < columns.length; j++) {
          wide.set(columns[i], columns[j], own.get(i, j));
        }
      }
      products.add(wide);
    }
    return products;
  }

  private static double greatestRatio(SimpleMatrix widened, SimpleMatrix plain) {
    return IntStream.range(0, plain.getNumRows())
        .mapToDouble(k -> Math.sqrt(widened.get(k, k) / plain.get(k, k)))
        .max()
        .orElse(1);
  }

  /** The white variance to count, given what the residuals show. */
  private static double whiteVariance(
      Channel channel, double white, double smooth, double freedom) {
    OptionalDouble noise = channel.described().noiseKelvin();
    if (noise.isEmpty()) {
      return Math.max(white, square(channel.leastNoiseKelvin()));
    }
    double stated = square(noise.getAsDouble());
    // An excess within two standard errors is chance; acting on it would widen honest bars.
    return white > stated * (1 + 2 * Math.sqrt(2 / freedom))
        ? white
        : Math.max(Math.min(white, stated), stated - smooth);
  }

  /**
   * A wrong depth, say, leaves a pattern in the residuals. Its stated uncertainty already answers
   * for that, so the pattern must neither widen the bars again nor count as a poor fit.
   */
  private List<Scatter> adjusted(SquareRootInformation joint) {
    double[] amounts = new double[joint.size()];
    if (!joint.solveInto(amounts)) {
      Arrays.fill(amounts, 0);
    }
    return rows.residualsAfter(amounts).scatters();
  }

  private double[] white(List<Scatter> of) {
    double[] white = new double[of.size()];
    for (int j = 0; j < white.length; j++) {
      double seen = Math.sqrt(of.get(j).whiteVariance());
      white[j] = Math.max(seen, channels.get(j).statedOr(seen));
    }
    return white;
  }

  private static double square(double x) {
    return x * x;
  }
}
