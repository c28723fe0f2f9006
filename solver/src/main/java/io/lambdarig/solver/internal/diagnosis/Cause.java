package io.lambdarig.solver.internal.diagnosis;

import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.result.Words;
import io.lambdarig.solver.slab.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The best explanation of a misfit.
 *
 * @param share of the misfit beyond noise that it removes
 * @param shift what allowing for it would add to λ(T), to first order
 * @param rival another single suspect that the readings can hardly tell from it
 */
record Cause(List<Suspect> suspects, double share, PropertyCurve shift, Optional<Suspect> rival) {
  /** Those of its suspects that are quantities of the description. */
  List<Quantity> quantities() {
    return suspects.stream().flatMap(suspect -> suspect.quantity().stream()).toList();
  }

  /** The cause and a remedy that no refit has tried, so none that could hide a slip. */
  String untriedAdvice() {
    return advice(!isOfAScale());
  }

  /**
   * The cause and its remedy.
   *
   * @param mayEstimate whether estimating its quantities is a sound remedy
   */
  String advice(boolean mayEstimate) {
    List<String> keys = quantities().stream().map(Quantity::key).toList();
    List<String> remedies = new ArrayList<>();
    if (!keys.isEmpty()) {
      remedies.add(remedy(keys, mayEstimate));
    }
    suspects.stream().map(Suspect::remedy).filter(r -> !r.isEmpty()).forEach(remedies::add);
    return "The best explanation, for "
        + Words.percent(share)
        + " of the misfit, is "
        + Words.list(suspects.stream().map(Suspect::effect).distinct().toList())
        + ": "
        + String.join(", and ", remedies)
        + "."
        + rival
            .filter(other -> !other.effect().equals(suspects.get(0).effect()))
            .map(Cause::alternative)
            .orElse("");
  }

  private boolean isOfAScale() {
    return quantities().stream().anyMatch(FreedScale::isScale);
  }

  private String remedy(List<String> keys, boolean mayEstimate) {
    String named = Words.list(keys);
    String estimate =
        "correct " + named + " or add " + (keys.size() > 1 ? "them" : "it") + " to identify.also";
    if (isOfAScale()) {
      return mayEstimate
          ? "check each on the bench, and only if the others are right, " + estimate
          : "check each on the bench, beginning with " + named + ", and correct the rig file";
    }
    return mayEstimate ? estimate : "check " + named + " on the bench, and correct the rig file";
  }

  private static String alternative(Suspect rival) {
    String key = rival.quantity().map(quantity -> " (" + quantity.key() + ")").orElse("");
    return " It could also be " + rival.effect() + key + ".";
  }
}
