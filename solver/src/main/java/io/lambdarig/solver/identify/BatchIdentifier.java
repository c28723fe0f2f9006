package io.lambdarig.solver.identify;

import io.lambdarig.solver.internal.diagnosis.Refits;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Scheme;
import java.util.List;

/** Identifies λ(T) from a whole recording. */
public final class BatchIdentifier {
  private BatchIdentifier() {}

  /** The least-squares estimate, or a verdict that says why there is none. */
  public static Estimate fit(Identification identification, Recording recording) {
    return fit(identification, recording, Scheme.SPECTRAL_ELEMENTS);
  }

  /** The same with the slab discretised in another way, which must be able to model it. */
  public static Estimate fit(Identification identification, Recording recording, Scheme scheme) {
    return Refits.estimate(identification.evidence(recording, recording.size(), scheme));
  }

  /**
   * One λ(T) from several runs, with what each says alone. Scatter between them that their noise
   * does not explain widens the band.
   */
  public static Estimate fit(Identification identification, List<Run> runs, Scheme scheme) {
    return Refits.estimate(identification.evidence(runs, scheme));
  }
}
