package io.lambdarig.app.report;

import io.lambdarig.app.internal.runs.Provenance;
import io.lambdarig.solver.internal.Internal;
import io.lambdarig.solver.result.Estimate;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** The files in which λ(T) goes to other programs. */
@Internal
public enum Export {
  CSV("lambda.csv", "CSV"),
  COMSOL("lambda-comsol.txt", "COMSOL table"),
  ANSYS("lambda-ansys.mac", "ANSYS commands");

  private final String fileName;
  private final String label;

  Export(String fileName, String label) {
    this.fileName = fileName;
    this.label = label;
  }

  /** Its name as a download. */
  public String fileName() {
    return fileName;
  }

  /** What a link or a message calls it. */
  public String label() {
    return label;
  }

  /** The command line's option for it. */
  public String option() {
    return "--" + name().toLowerCase(Locale.ROOT);
  }

  /** The whole file; empty if no curve is usable. */
  public Optional<String> of(Estimate estimate, Provenance provenance) {
    return switch (this) {
      case CSV -> CurveCsv.of(estimate);
      case COMSOL -> UsableCurve.of(estimate).map(curve -> ComsolTable.of(curve, provenance));
      case ANSYS -> UsableCurve.of(estimate).map(curve -> AnsysCommands.of(curve, provenance));
    };
  }

  /** The file that its option names, checked: it may replace only an earlier one of its kind. */
  public OutputFile file(Path path) {
    return switch (this) {
      case CSV -> CurveCsv.file(path);
      case COMSOL -> OutputFile.opening(option(), path, ComsolTable.OPENING);
      case ANSYS -> OutputFile.opening(option(), path, AnsysCommands.OPENING);
    };
  }
}
