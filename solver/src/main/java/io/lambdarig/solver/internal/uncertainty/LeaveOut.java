package io.lambdarig.solver.internal.uncertainty;

import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.experiment.Channel;
import io.lambdarig.solver.internal.noise.Scatter;
import io.lambdarig.solver.internal.search.Fit;
import io.lambdarig.solver.lsq.RowBuffer;
import io.lambdarig.solver.lsq.SquareRootInformation;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.simple.SimpleMatrix;

/**
 * How far λ moves when one stretch of a log, or one sensor, is left out. A sound model moves by
 * what the noise explains; one that misses something has different parts of the readings ask for
 * different answers. Each refit is one step of the linearised problem. Of several runs, the same
 * part is left out of each; how the runs themselves differ is {@link RunScatter}'s concern.
 */
final class LeaveOut {
  private static final int STRETCHES = 5;

  private final Fit fit;
  private final List<Scatter> scatters;

  /** By channel, then by stretch. */
  private final RowBuffer[][] parts;

  private final int[] taken;

  LeaveOut(Fit fit, List<Scatter> scatters) {
    this.fit = fit;
    this.scatters = scatters;
    parts = new RowBuffer[scatters.size()][STRETCHES];
    taken = new int[scatters.size()];
    for (int channel = 0; channel < parts.length; channel++) {
      int size = fit.sweep().columnsOf(channel).length;
      Arrays.setAll(parts[channel], unused -> new RowBuffer(size));
    }
  }

  /** Takes a channel's next row. */
  void add(int channel, double[] gradient, double residualKelvin) {
    long stretch = (long) STRETCHES * taken[channel]++ / Math.max(1, scatters.get(channel).count());
    parts[channel][(int) Math.min(STRETCHES - 1, stretch)].add(gradient, residualKelvin);
  }

  /**
   * The greatest move beyond chance, if there is one.
   *
   * @param own the fit's own covariance
   */
  Optional<PropertyCurve> worstShift(SimpleMatrix own) {
    ConductivityMap map = ConductivityMap.of(fit);
    TemperatureRange range = fit.evidence().range();
    SquareRootInformation whole = without(-1, -1);
    double[] base = new double[whole.size()];
    whole.solveInto(base);
    double wholeSigma = sigma(SimpleMatrix.wrap(whole.covariance()));
    double ownSigma = sigma(own);
    double widening = Math.max(1, ownSigma / wholeSigma);
    int[] sensors =
        fit.evidence().channels().stream().mapToInt(Channel::sensor).distinct().toArray();
    int choices = STRETCHES + (sensors.length > 1 ? sensors.length : 0);
    Optional<PropertyCurve> worst = Optional.empty();
    double worstSize = 0;
    for (int choice = 0; choice < choices; choice++) {
      SquareRootInformation rest =
          choice < STRETCHES ? without(-1, choice) : without(sensors[choice - STRETCHES], -1);
      double[] step = new double[base.length];
      if (!rest.solveInto(step)) {
        continue;
      }
      double moved = ConductivityMap.rootMeanSquare(range, map.shift(k -> step[k] - base[k])::at);
      double restSigma = sigma(SimpleMatrix.wrap(rest.covariance()));
      double byChance = widening * Math.sqrt(Math.max(0, square(restSigma) - square(wholeSigma)));
      // A part that λ depends on moves it far by chance. Then only the ratio to chance counts.
      double size =
          Math.sqrt(Math.max(0, square(moved) - square(byChance)))
              * Math.min(1, ownSigma / byChance);
      if (size > worstSize) {
        worstSize = size;
        worst = Optional.of(map.shift(k -> (step[k] - base[k]) * size / moved));
      }
    }
    return worst;
  }

  /** The priors, and the rows of all but one sensor or one stretch. */
  private SquareRootInformation without(int leftSensor, int leftStretch) {
    double[] noiseKelvin = fit.weights().noiseKelvin();
    SquareRootInformation rows = new SquareRootInformation(fit.unknowns().size());
    for (int channel = 0; channel < parts.length; channel++) {
      if (fit.evidence().channels().get(channel).sensor() == leftSensor) {
        continue;
      }
      SquareRootInformation own = new SquareRootInformation(fit.sweep().columnsOf(channel).length);
      for (int stretch = 0; stretch < STRETCHES; stretch++) {
        if (stretch != leftStretch) {
          own.add(parts[channel][stretch].information(), 1);
        }
      }
      rows.add(fit.sweep().widened(own, channel), 1 / noiseKelvin[channel]);
    }
    fit.unknowns().addPriors(rows, fit.values(), 1);
    return rows;
  }

  private double sigma(SimpleMatrix covariance) {
    ConductivityMap map = ConductivityMap.of(fit);
    return ConductivityMap.rootMeanSquare(
        fit.evidence().range(), celsius -> map.sigma(covariance, celsius));
  }

  private static double square(double x) {
    return x * x;
  }
}
