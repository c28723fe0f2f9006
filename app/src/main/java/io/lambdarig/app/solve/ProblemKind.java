package io.lambdarig.app.solve;

import io.lambdarig.app.rig.Keys;
import io.lambdarig.app.rig.Section;
import java.util.List;
import java.util.function.Consumer;

/** A kind of problem that a case file names with {@code problem = "…"}. */
public interface ProblemKind {
  /** Its value of {@code problem}. */
  String name();

  /** Every key that it reads, but for {@code problem} itself. Any other key is refused. */
  List<Keys> keys();

  /**
   * Reads the case and solves it.
   *
   * @param progress takes a line for standard error
   * @throws BadInput for a case that the user must mend
   */
  Solved solve(Section top, Consumer<String> progress);
}
