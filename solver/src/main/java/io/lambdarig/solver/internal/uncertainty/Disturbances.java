package io.lambdarig.solver.internal.uncertainty;

import io.lambdarig.solver.internal.experiment.Channel;
import io.lambdarig.solver.internal.experiment.Direction;
import io.lambdarig.solver.internal.experiment.Evidence;
import io.lambdarig.solver.internal.experiment.Linearisation;
import io.lambdarig.solver.internal.search.Fit;
import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.slab.Change;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Slab;
import java.util.ArrayList;
import java.util.List;

/**
 * The directions along which a finished fit is examined: its unknowns, then the disturbances, each
 * scaled to one standard deviation. A disturbance is an input that is taken as given but is not
 * exact: a quantity with a stated uncertainty, or the noise of a sensor that a face follows.
 */
public final class Disturbances {
  /**
   * A followed sensor's noise is represented by its mean over this many stretches of the run. The
   * slab smooths away what is faster.
   */
  private static final int NOISE_WINDOWS = 12;

  private final Fit fit;
  private final List<Direction> directions;
  private final Linearisation linearised;

  Disturbances(Fit fit) {
    this.fit = fit;
    directions = new ArrayList<>(fit.sweep().directions());
    Evidence evidence = fit.evidence();
    // On a real bench each of these is estimated, unless an uncertainty of zero holds it.
    if (!evidence.realBench()) {
      evidence
          .question()
          .uncertainties()
          .forEach(
              (quantity, sigma) -> {
                if (!fit.unknowns().includes(quantity)) {
                  directions.add(new Direction(quantity, Direction.SHARED, sigma));
                }
              });
    }
    for (int run = 0; run < evidence.experiments().size(); run++) {
      for (Channel channel : evidence.experiments().get(run).followed()) {
        addNoiseWindows(run, channel);
      }
    }
    linearised =
        fit.linearisation().widenedBy(directions.subList(fit.unknowns().size(), directions.size()));
  }

  /** The unknowns' directions and the disturbances'. */
  public List<Direction> directions() {
    return directions;
  }

  /** The fit's march along these directions. */
  public Linearisation linearised() {
    return linearised;
  }

  /** Such a march's rows, with the unknowns' priors and a unit prior on each disturbance. */
  public SquareRootInformation withPriors(Linearisation march, double[] noiseKelvin) {
    SquareRootInformation rows = march.weighted(noiseKelvin);
    fit.unknowns().addPriors(rows, fit.values(), 1);
    for (int column = fit.unknowns().size(); column < directions.size(); column++) {
      double[] unit = new double[rows.size()];
      unit[column] = 1;
      rows.add(unit, 0);
    }
    return rows;
  }

  private void addNoiseWindows(int run, Channel channel) {
    Slab slab = fit.evidence().experiments().get(run).slab();
    Recording recording = channel.readings().recording();
    int side = channel.sensor() == slab.followedSensor(slab.front()) ? 0 : 1;
    int intervals = channel.readings().rows() - 1;
    int windows = Math.min(NOISE_WINDOWS, intervals);
    double readingsPerWindow = Math.max(1, channel.count() / (double) windows);
    double sigmaKelvin = channel.roughNoiseKelvin() / Math.sqrt(readingsPerWindow);
    for (int window = 0; window < windows; window++) {
      double after = recording.seconds((int) ((long) intervals * window / windows));
      double until = recording.seconds((int) ((long) intervals * (window + 1) / windows));
      directions.add(new Direction(new Change.OfHeldFace(side, after, until), run, sigmaKelvin));
    }
  }
}
