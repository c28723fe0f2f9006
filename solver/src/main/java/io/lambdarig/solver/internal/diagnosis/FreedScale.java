package io.lambdarig.solver.internal.diagnosis;

import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.internal.experiment.Unknown;
import io.lambdarig.solver.internal.experiment.Unknowns;
import io.lambdarig.solver.internal.search.Fit;
import io.lambdarig.solver.internal.uncertainty.Band;
import io.lambdarig.solver.internal.uncertainty.ConductivityMap;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Quantity.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An estimate of the flux, the heat capacity or the thickness. The readings feel the three only
 * together, so an estimate of one takes up a slip in another.
 *
 * @param ratio of the estimate to the stated value
 * @param sigma of that ratio
 * @param statedSigma what the user allows that ratio; zero if nothing is stated
 */
record FreedScale(Quantity quantity, double ratio, double sigma, double statedSigma) {
  static boolean isScale(Quantity quantity) {
    return switch (quantity.kind()) {
      case HEAT_CAPACITY, HEAT_CAPACITY_SCALE, HEAT_CAPACITY_ROW, GAIN, THICKNESS -> true;
      default -> false;
    };
  }

  /** Those that the user asked for. The rows of a table of heat capacities count as one. */
  static List<FreedScale> allOf(Fit fit, Band band) {
    Unknowns unknowns = fit.unknowns();
    List<FreedScale> all = new ArrayList<>();
    List<Integer> rows = new ArrayList<>();
    for (int k = unknowns.basis().size(); k < unknowns.size(); k++) {
      Unknown unknown = unknowns.get(k);
      if (unknown.isFlaw() || !isScale(unknown.quantity())) {
        continue;
      }
      if (unknown.quantity().kind() == Kind.HEAT_CAPACITY_ROW) {
        rows.add(k);
      } else {
        all.add(of(unknown, band, k));
      }
    }
    if (!rows.isEmpty()) {
      all.add(ofTable(fit, band, rows));
    }
    return all;
  }

  /** Those that a real bench estimates as its flaws, each held by a prior. */
  static List<FreedScale> ofFlaws(Fit fit, Band band) {
    Unknowns unknowns = fit.unknowns();
    return IntStream.range(unknowns.basis().size(), unknowns.size())
        .filter(k -> unknowns.get(k).isFlaw() && isScale(unknowns.get(k).quantity()))
        .mapToObj(k -> of(unknowns.get(k), band, k))
        .toList();
  }

  private static FreedScale of(Unknown unknown, Band band, int index) {
    double stated = unknown.described();
    return new FreedScale(
        unknown.quantity(),
        band.value(index) / stated,
        band.sigmaOf(index) / stated,
        statedSigma(unknown) / stated);
  }

  /** How many times too great or too small the stated value is; at least 1. */
  double factor() {
    return Math.max(ratio, 1 / ratio);
  }

  /** Whether neither its own uncertainty nor a stated one accounts for the move. */
  boolean isSignificant() {
    return Math.abs(ratio - 1) > 2 * (sigma + statedSigma);
  }

  /** The median over the range heated, which a slip moves and a transition's peak does not. */
  private static FreedScale ofTable(Fit fit, Band band, List<Integer> rows) {
    return IntStream.rangeClosed(0, ConductivityMap.INTERVALS)
        .mapToDouble(k -> fit.evidence().range().at(k / (double) ConductivityMap.INTERVALS))
        .mapToObj(celsius -> ofTableAt(fit, band, rows, celsius))
        .sorted(Comparator.comparingDouble(FreedScale::ratio))
        .toList()
        .get(ConductivityMap.INTERVALS / 2);
  }

  private static FreedScale ofTableAt(Fit fit, Band band, List<Integer> rows, double celsius) {
    PropertyCurve table = fit.evidence().first().slab().heatCapacity();
    double ratio = 1;
    double sigma = 0;
    double statedSigma = 0;
    for (int k : rows) {
      Unknown row = fit.unknowns().get(k);
      double weight = table.basis(row.quantity().index()).at(celsius) / table.at(celsius);
      if (weight > 0) {
        ratio += weight * (band.value(k) - row.described());
        sigma += weight * band.sigmaOf(k);
        statedSigma += weight * statedSigma(row);
      }
    }
    Quantity whole = new Quantity("specimen.heat_capacity_j_m3k", Kind.HEAT_CAPACITY, 0);
    return new FreedScale(whole, ratio, sigma, statedSigma);
  }

  private static double statedSigma(Unknown unknown) {
    return unknown.role() == Unknown.Role.FREE ? 0 : unknown.sigma();
  }
}
