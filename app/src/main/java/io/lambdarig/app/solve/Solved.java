package io.lambdarig.app.solve;

import io.lambdarig.app.report.CurveCsv;
import io.lambdarig.protocol.message.JsonWriter;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import java.util.List;
import java.util.Optional;

/** The answer to a case, in each form that {@code solve} offers. */
public interface Solved {
  Verdict verdict();

  /** The verdict's cause and the next step, in plain sentences. */
  String message();

  /** Limits that hold whatever the verdict. */
  List<String> warnings();

  /**
   * The answer in the shape that every result has. From it come {@code taken_as_exact}, the line
   * that says the same, and the files of λ(T).
   */
  default Estimate summary() {
    return Estimate.without(verdict(), message(), 0).reworded(verdict(), message(), warnings());
  }

  /** What was found, for {@code --csv}; empty if nothing is usable. */
  default Optional<String> csv() {
    return CurveCsv.of(summary());
  }

  /** Writes the keys that follow schema, verdict, message, problem, version and warnings. */
  void writeTo(JsonWriter json);

  /** Tells the answer, after the verdict and the warnings, for the terminal and the report. */
  void describe(Account account);

  /** The field for {@code --vtk}; empty if no field was found. Called only when it is wanted. */
  Optional<FieldMesh> field();
}
