package io.lambdarig.app.solve;

import io.lambdarig.app.report.Export;
import io.lambdarig.app.report.OutputFile;
import io.lambdarig.app.rig.Keys;
import io.lambdarig.app.rig.Section;
import java.nio.file.Path;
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

  /** The file for {@link Solved#csv}, checked: it may replace only an earlier one of its kind. */
  default OutputFile csvFile(Path path) {
    return Export.CSV.file(path);
  }
}
