package io.lambdarig.solver.identify;

import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Scheme;
import java.util.Optional;

/** Identifies λ(T) from a whole recording. */
public final class BatchIdentifier {
  static final String NO_SOLUTION =
      "The heat equation has no solution with any conductivity tried. Check the flux, the heat"
          + " capacity and their units.";

  static final String OUT_OF_WORK =
      "The search gave up after "
          + WorkBudget.MARCHES
          + " solutions of the heat equation, far more than sound readings need. Check that the"
          + " sensors and the flux are as the rig file says, or estimate fewer quantities.";

  private BatchIdentifier() {}

  /** The least-squares estimate, or a verdict that says why there is none. */
  public static Estimate fit(Identification identification, Recording recording) {
    return fit(identification, recording, recording.size());
  }

  /** The same with the slab discretised in another way, which must be able to model it. */
  public static Estimate fit(Identification identification, Recording recording, Scheme scheme) {
    return fit(
        identification, new Survey(identification.slab(), recording, recording.size(), scheme));
  }

  static Estimate fit(Identification identification, Recording recording, int rows) {
    return fit(identification, new Survey(identification.slab(), recording, rows));
  }

  private static Estimate fit(Identification identification, Survey survey) {
    int rows = survey.readings.rows();
    Optional<String> shortcoming = Assessment.shortcoming(identification, survey);
    if (shortcoming.isPresent()) {
      return Estimate.without(Verdict.NOT_IDENTIFIABLE, shortcoming.get(), rows);
    }
    Search search = new Search(identification, survey);
    Optional<Fitter.Polished> found = search.afresh();
    if (found.isEmpty()) {
      String why = search.cutShort() ? OUT_OF_WORK : NO_SOLUTION;
      return Estimate.without(Verdict.NOT_CONVERGED, why, rows);
    }
    return new Assessment(identification, survey, found.get(), search.cutShort(), Optional.empty())
        .estimate();
  }
}
