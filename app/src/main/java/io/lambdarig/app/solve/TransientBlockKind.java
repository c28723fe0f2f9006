package io.lambdarig.app.solve;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.rig.Keys;
import io.lambdarig.app.rig.Section;
import io.lambdarig.app.solve.internal.block.BlockCase;
import io.lambdarig.solver.block.BlockIdentifier;
import io.lambdarig.solver.block.BlockTrial;
import io.lambdarig.solver.internal.Internal;
import io.lambdarig.solver.result.BadCase;
import java.util.List;
import java.util.function.Consumer;

/** {@code problem = "block"}: c(T) and λ(T) from the transient field in a rectangular block. */
@Internal
public final class TransientBlockKind implements ProblemKind {
  @Override
  public String name() {
    return "block";
  }

  @Override
  public List<Keys> keys() {
    return BlockCase.KEYS;
  }

  @Override
  public Solved solve(Section top, Consumer<String> progress) {
    BlockCase given = new BlockCase(top);
    try {
      BlockTrial trial = given.trial(progress);
      return new SolvedBlock(
          trial.grid(), given.placedSensors(), BlockIdentifier.findings(trial, progress));
    } catch (BadCase e) {
      throw new BadInput(e.getMessage(), e);
    }
  }
}
