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

  /**
   * The cause and its remedy.
   *
   * @param mayEstimate whether estimating its quantities is a sound remedy
   */
  String advice(boolean mayEstimate) {
    List<String> keys = quantities().stream().map(Quantity::key).toList();
    List<String> remedies = new ArrayList<>();
    if (!keys.isEmpty()) {
      String them = keys.size() > 1 ? "them" : "it";
      remedies.add(
          mayEstimate
              ? "correct " + Words.list(keys) + " or add " + them + " to identify.also"
              : "check " + Words.list(keys) + " on the bench, and correct the rig file");
    }
    suspects.stream().map(Suspect::remedy).filter(r -> !r.isEmpty()).forEach(remedies::add);
    return "The best explanation, for "
        + Words.percent(share)
        + " of the misfit, is "
        + Words.list(suspects.stream().map(Suspect::effect).toList())
        + ": "
        + String.join(", and ", remedies)
        + "."
        + rival.map(Cause::alternative).orElse("");
  }

  private static String alternative(Suspect rival) {
    String key = rival.quantity().map(quantity -> " (" + quantity.key() + ")").orElse("");
    return " It could also be " + rival.effect() + key + ".";
  }
}
