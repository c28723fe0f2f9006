package io.lambdarig.solver.internal.uncertainty;

import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.experiment.Channel;
import io.lambdarig.solver.internal.experiment.Trace;
import io.lambdarig.solver.internal.noise.Scatter;
import io.lambdarig.solver.internal.search.Fit;
import io.lambdarig.solver.lsq.RowBuffer;
import io.lambdarig.solver.lsq.SquareRootInformation;
import java.util.ArrayList;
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

  /** By channel, then by stretch. */
  private final RowBuffer[][] parts;

  /** By channel: each stretch's first row, and then the end of the last. */
  private final int[][] firstRows;

  LeaveOut(Fit fit, List<Scatter> scatters) {
    this.fit = fit;
    parts = new RowBuffer[scatters.size()][STRETCHES];
    firstRows = new int[scatters.size()][];
    for (int channel = 0; channel < parts.length; channel++) {
      int size = fit.sweep().columnsOf(channel).length;
      Arrays.setAll(parts[channel], unused -> new RowBuffer(size));
      firstRows[channel] =
          firstRows(fit.evidence().channels().get(channel), scatters.get(channel).count());
    }
  }

  /** So that the stretches hold equal shares of the scored readings. */
  private static int[] firstRows(Channel channel, int count) {
    int rows = channel.readings().rows();
    int[] first = new int[STRETCHES + 1];
    Arrays.fill(first, 1, first.length, rows);
    int stretch = 1;
    long taken = 0;
    for (int row = 0; row < rows && stretch < STRETCHES; row++) {
      while (stretch < STRETCHES && STRETCHES * taken >= (long) stretch * count) {
        first[stretch++] = row;
      }
      taken += Double.isNaN(channel.celsius(row)) ? 0 : 1;
    }
    return first;
  }

  /** Takes a channel's next rows. */
  void add(Trace trace) {
    int[] first = firstRows[trace.index()];
    for (int stretch = 0; stretch < STRETCHES; stretch++) {
      trace.addTo(parts[trace.index()][stretch], first[stretch], first[stretch + 1]);
    }
  }

  /**
   * The greatest move beyond chance, if there is one.
   *
   * @param own the fit's own covariance
   */
  Optional<PropertyCurve> worstShift(SimpleMatrix own) {
    ConductivityMap map = ConductivityMap.of(fit);
    TemperatureRange range = fit.evidence().range();
    List<SquareRootInformation> rests = withoutEachStretch();
    SquareRootInformation whole = rests.remove(STRETCHES);
    double[] base = new double[whole.size()];
    whole.solveInto(base);
    double wholeSigma = sigma(SimpleMatrix.wrap(whole.covariance()));
    double ownSigma = sigma(own);
    double widening = Math.max(1, ownSigma / wholeSigma);
    int[] sensors =
        fit.evidence().channels().stream().mapToInt(Channel::sensor).distinct().toArray();
    for (int k = 0; sensors.length > 1 && k < sensors.length; k++) {
      rests.add(withoutSensor(sensors[k]));
    }
    Optional<PropertyCurve> worst = Optional.empty();
    double worstSize = 0;
    for (SquareRootInformation rest : rests) {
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

  /** The priors and the rows of all but one stretch, for each in turn; and lastly of them all. */
  private List<SquareRootInformation> withoutEachStretch() {
    double[] noiseKelvin = fit.weights().noiseKelvin();
    int size = fit.unknowns().size();
    SquareRootInformation[] own = new SquareRootInformation[STRETCHES];
    List<SquareRootInformation> rests = new ArrayList<>();
    SquareRootInformation earlier = new SquareRootInformation(size);
    fit.unknowns().addPriors(earlier, fit.values(), 1);
    for (int stretch = 0; stretch < STRETCHES; stretch++) {
      own[stretch] = new SquareRootInformation(size);
      for (int channel = 0; channel < parts.length; channel++) {
        own[stretch].add(
            fit.sweep().widened(parts[channel][stretch].information(), channel),
            1 / noiseKelvin[channel]);
      }
      rests.add(new SquareRootInformation(size));
      rests.get(stretch).add(earlier, 1);
      earlier.add(own[stretch], 1);
    }
    SquareRootInformation later = new SquareRootInformation(size);
    for (int stretch = STRETCHES - 1; stretch > 0; stretch--) {
      later.add(own[stretch], 1);
      rests.get(stretch - 1).add(later, 1);
    }
    rests.add(earlier);
    return rests;
  }

  /** The priors, and the rows of all but one sensor. */
  private SquareRootInformation withoutSensor(int sensor) {
    double[] noiseKelvin = fit.weights().noiseKelvin();
    for (int channel = 0; channel < noiseKelvin.length; channel++) {
      if (fit.evidence().channels().get(channel).sensor() == sensor) {
        noiseKelvin[channel] = Double.POSITIVE_INFINITY;
      }
    }
    SquareRootInformation rows = fit.linearisation().weighted(noiseKelvin);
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
