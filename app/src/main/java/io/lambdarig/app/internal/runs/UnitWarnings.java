package io.lambdarig.app.internal.runs;

import io.lambdarig.app.bench.internal.Precautions;
import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.solver.result.Estimate;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a fit says of a rig's values that look like slips of unit. Such a slip can scale λ and leave
 * no misfit, so the warning belongs to the result.
 */
public record UnitWarnings(List<String> sentences) {
  public static UnitWarnings of(Rig rig) {
    try {
      return new UnitWarnings(Precautions.slips(rig));
    } catch (BadInput wrongListOfUnusualKeys) {
      // That list is under [limits], which a fit does not need.
      return new UnitWarnings(List.of(String.valueOf(wrongListOfUnusualKeys.getMessage())));
    }
  }

  /** The same estimate, with these before its own warnings. */
  public Estimate addedTo(Estimate estimate) {
    List<String> all = Stream.concat(sentences.stream(), estimate.warnings().stream()).toList();
    return estimate.reworded(estimate.verdict(), estimate.message(), all);
  }
}
