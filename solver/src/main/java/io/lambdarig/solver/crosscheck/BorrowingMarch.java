package io.lambdarig.solver.crosscheck;

import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.slab.Change;
import io.lambdarig.solver.slab.March;
import io.lambdarig.solver.slab.SlabModel.Advance;
import java.util.List;

/**
 * A march that takes the sensitivities it lacks from another. The uncertainty budget and the search
 * for a misfit's cause ask about effects that a cross-check leaves out; the fit itself never does.
 */
final class BorrowingMarch implements March {
  private final March own;
  private final March lender;

  /** For each change, its index in the own march, or −1. */
  private final int[] ownIndex;

  private boolean lenderSound = true;

  BorrowingMarch(
      March own, List<? extends Change> ownChanges, March lender, List<? extends Change> changes) {
    this.own = own;
    this.lender = lender;
    ownIndex = changes.stream().mapToInt(ownChanges::indexOf).toArray();
  }

  @Override
  public Advance advance() {
    lenderSound = lender.advance() != Advance.FAILED;
    return own.advance();
  }

  @Override
  public int row() {
    return own.row();
  }

  @Override
  public double celsius(int sensor) {
    return own.celsius(sensor);
  }

  @Override
  public double sensitivity(int sensor, int change) {
    if (ownIndex[change] >= 0) {
      return own.sensitivity(sensor, ownIndex[change]);
    }
    // Where λ all but vanishes one scheme can fail before the other; later rows then say nothing.
    return lenderSound ? lender.sensitivity(sensor, change) : 0;
  }

  @Override
  public TemperatureRange reached() {
    return own.reached();
  }
}
