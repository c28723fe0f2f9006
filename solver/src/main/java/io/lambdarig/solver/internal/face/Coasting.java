package io.lambdarig.solver.internal.face;

import io.lambdarig.solver.slab.Recording;

/**
 * What the face still gains once the heater is off, from the heat in a heavy heater or in the
 * layers before it. The recent flux is put into bins of equal age, and each bin's answer is
 * followed on.
 */
final class Coasting {
  private static final int BINS_PER_TIME_CONSTANT = 6;
  private static final int BINS = 4 * BINS_PER_TIME_CONSTANT;
  private static final int BINS_AHEAD = 2 * BINS_PER_TIME_CONSTANT;

  private final HeatedSlab heated;
  private final double wattsPerMK;
  private final double binSeconds;

  /** The face's rise from one W/m² in the bin of each age; worked out when first needed. */
  private double[] kelvinPerFlux = {};

  Coasting(HeatedSlab heated, double wattsPerMK) {
    this.heated = heated;
    this.wattsPerMK = wattsPerMK;
    binSeconds = heated.coastingSeconds / BINS_PER_TIME_CONSTANT;
  }

  /**
   * If the heater goes off at this time, having given {@code lastWattsPerM2} since the last row.
   */
  double kelvin(Recording fluxes, double lastWattsPerM2, double offSeconds) {
    if (!(binSeconds > 0)) {
      return 0;
    }
    if (kelvinPerFlux.length == 0) {
      tabulate();
    }
    double[] bins = bins(fluxes, lastWattsPerM2, offSeconds);
    double most = 0;
    for (int ahead = 1; ahead <= BINS_AHEAD; ahead++) {
      double gain = 0;
      for (int bin = 0; bin < BINS; bin++) {
        gain += bins[bin] * (kelvinPerFlux[bin + ahead] - kelvinPerFlux[bin]);
      }
      most = Math.max(most, gain);
    }
    return most;
  }

  private void tabulate() {
    kelvinPerFlux = new double[BINS + BINS_AHEAD];
    double before = 0;
    for (int bin = 0; bin < kelvinPerFlux.length; bin++) {
      double after = heated.kelvinPerFlux(wattsPerMK, (bin + 1) * binSeconds);
      kelvinPerFlux[bin] = after - before;
      before = after;
    }
  }

  /** The mean flux in each, newest first. */
  private double[] bins(Recording fluxes, double lastWattsPerM2, double offSeconds) {
    double[] bins = new double[BINS];
    double newer = 0;
    for (int row = fluxes.size() - 1; row >= 0 && newer < BINS; row--) {
      double older = Math.min(BINS, (offSeconds - fluxes.seconds(row)) / binSeconds);
      double flux = row == fluxes.size() - 1 ? lastWattsPerM2 : fluxes.fluxWattsPerM2(row);
      for (int bin = (int) newer; bin < older; bin++) {
        bins[bin] += flux * (Math.min(older, bin + 1) - Math.max(newer, bin));
      }
      newer = older;
    }
    return bins;
  }
}
