package io.lambdarig.app.solve.block;

import io.lambdarig.app.rig.Keys;
import io.lambdarig.app.rig.Section;
import io.lambdarig.app.solve.ProblemKind;
import io.lambdarig.app.solve.SolveCommand;
import io.lambdarig.app.solve.Solved;
import io.lambdarig.app.solve.TransientBlockKind;
import java.util.List;
import java.util.function.Consumer;

/**
 * {@code problem = "block"}: c(T) and λ(T) from the transient field in a rectangular block.
 *
 * @deprecated {@link SolveCommand} solves every kind of problem
 */
@Deprecated
public final class BlockKind implements ProblemKind {
  private final ProblemKind kind = new TransientBlockKind();

  @Override
  public String name() {
    return kind.name();
  }

  @Override
  public List<Keys> keys() {
    return kind.keys();
  }

  @Override
  public Solved solve(Section top, Consumer<String> progress) {
    return kind.solve(top, progress);
  }
}
