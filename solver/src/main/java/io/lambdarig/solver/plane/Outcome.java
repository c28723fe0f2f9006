package io.lambdarig.solver.plane;

import static io.lambdarig.solver.curve.Physics.ABSOLUTE_ZERO_CELSIUS;

import io.lambdarig.solver.result.BadCase;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.result.Words;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The answer to a steady problem.
 *
 * @param field empty where the verdict leaves none worth showing
 * @param reached the field at which the fit ended, whatever the verdict, if it has one
 */
public record Outcome(Estimate estimate, Optional<Field> field, Optional<Field> reached) {
  public Outcome(Estimate estimate, Optional<Field> field) {
    this(estimate, field, field);
  }

  /** The same answer, from a fit that ended at this field. */
  public Outcome endingAt(Field last) {
    return new Outcome(estimate, field, Optional.of(last));
  }

  /** A verdict with no numbers. */
  public static Outcome without(Verdict verdict, String message, int readings) {
    return new Outcome(Estimate.without(verdict, message, readings), Optional.empty());
  }

  /** The field of a problem in which nothing was unknown, beside that on half the mesh. */
  public static Outcome forward(Field field, Field coarse) {
    double[] fine = field.sensorsCelsius();
    double[] rough = coarse.sensorsCelsius();
    OptionalDouble moved =
        IntStream.range(0, fine.length).mapToDouble(i -> Math.abs(fine[i] - rough[i])).max();
    String message =
        ("Nothing was unknown. The field runs from " + Words.range(field.range()) + ".")
            + (moved.isPresent()
                ? " A mesh half as fine moves the sensors by up to "
                    + Words.number(moved.getAsDouble(), 2)
                    + " K."
                : "");
    if (field.range().minCelsius() < ABSOLUTE_ZERO_CELSIUS) {
      throw new BadCase(
          "The field falls below absolute zero. Check the fluxes: positive is into the body.");
    }
    return new Outcome(Estimate.without(Verdict.OK, message, 0), Optional.of(field));
  }
}
