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
    return new Search(identification, survey)
        .afresh()
        .map(
            polished ->
                new Assessment(identification, survey, polished, Optional.empty()).estimate())
        .orElseGet(() -> Estimate.without(Verdict.NOT_CONVERGED, NO_SOLUTION, rows));
  }
}
