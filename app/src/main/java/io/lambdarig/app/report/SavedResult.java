package io.lambdarig.app.report;

import io.lambdarig.app.internal.runs.ResultFile;
import io.lambdarig.solver.result.Estimate;
import java.util.Optional;
import java.util.OptionalDouble;

/** A run's result.json, read back. */
public final class SavedResult {
  private final ResultFile file;

  SavedResult(ResultFile file) {
    this.file = file;
  }

  public Estimate estimate() {
    return file.estimate();
  }

  /** A key of the top level that holds text, such as "ended". */
  public Optional<String> text(String key) {
    return file.text(key);
  }

  /** A key of the top level that holds a number, such as "duration_s". */
  public OptionalDouble number(String key) {
    return file.number(key);
  }
}
