package io.lambdarig.solver.internal.experiment;

import io.lambdarig.solver.internal.experiment.FirstReadings.Reading;
import io.lambdarig.solver.internal.math.Legendre;
import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.slab.Face;
import io.lambdarig.solver.slab.Slab;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A smooth profile through a run's first readings, as a mean and Legendre terms. It is only where
 * the search begins: the sensors' offsets are in those readings too, and only the way in which a
 * real unevenness dies away tells the two apart.
 */
public final class StartProfile {
  /** What an even start may still hide from its sensors. */
  private static final double LEAST_UNEVENNESS_KELVIN = 0.3;

  /** A start that is more uneven than this may have been heated just before, and be more curved. */
  private static final double GENTLE_KELVIN = 2;

  private static final int GENTLE_TERMS = 2;
  private static final int MOST_TERMS = 4;

  private final double spreadKelvin;
  private final double unevennessKelvin;
  private final double[] kelvin;

  public StartProfile(Experiment experiment) {
    Slab slab = experiment.slab();
    double from = endMetres(slab, slab.front(), 0);
    double length = endMetres(slab, slab.back(), slab.thicknessMetres()) - from;
    List<Reading> read = experiment.start().all();
    spreadKelvin = spread(read, Reading::celsius);
    // Sensors that see only a part of the slab see only a part of its unevenness.
    double seen = spread(read, Reading::depthMetres) / length;
    unevennessKelvin = LEAST_UNEVENNESS_KELVIN + spreadKelvin / Math.max(0.5, seen);
    kelvin = new double[1 + (spreadKelvin > GENTLE_KELVIN ? MOST_TERMS : GENTLE_TERMS)];

    SquareRootInformation rows = new SquareRootInformation(kelvin.length);
    double[] gradient = new double[kelvin.length];
    for (Reading reading : read) {
      double position = (reading.depthMetres() - from) / length;
      Arrays.setAll(gradient, degree -> Legendre.at(degree, position) / BenchPriors.OFFSET_KELVIN);
      rows.add(gradient, reading.celsius() / BenchPriors.OFFSET_KELVIN);
    }
    for (int degree = 1; degree < kelvin.length; degree++) {
      Arrays.fill(gradient, 0);
      gradient[degree] = 1 / sigmaKelvin(degree);
      rows.add(gradient, 0);
    }
    if (!rows.solveInto(kelvin)) {
      Arrays.fill(kelvin, 0);
      kelvin[0] = experiment.initialCelsius();
    }
  }

  /** Whether a term, which spans up to twice its size, is more than an even start may hide. */
  public static boolean isUneven(double termKelvin) {
    return 2 * Math.abs(termKelvin) > LEAST_UNEVENNESS_KELVIN;
  }

  /** The warmest first reading less the coldest. */
  public double spreadKelvin() {
    return spreadKelvin;
  }

  double meanCelsius() {
    return kelvin[0];
  }

  double termKelvin(int degree) {
    return degree < kelvin.length ? kelvin[degree] : 0;
  }

  /**
   * Conduction smooths a profile, so each term's prior is half the last; zero for one not needed.
   */
  double sigmaKelvin(int degree) {
    return degree < kelvin.length ? Math.scalb(unevennessKelvin, 1 - degree) : 0;
  }

  private static double endMetres(Slab slab, Face face, double otherwise) {
    int sensor = slab.followedSensor(face);
    return sensor < 0 ? otherwise : slab.sensors().get(sensor).depthMetres();
  }

  private static double spread(List<Reading> readings, ToDoubleFunction<Reading> of) {
    var all = readings.stream().mapToDouble(of).summaryStatistics();
    return all.getCount() == 0 ? 0 : all.getMax() - all.getMin();
  }
}
