package io.lambdarig.solver.crosscheck.volumes;

import io.lambdarig.solver.crosscheck.Body;
import io.lambdarig.solver.crosscheck.CrossCheck;
import io.lambdarig.solver.crosscheck.Stepping;
import io.lambdarig.solver.crosscheck.Terms;
import io.lambdarig.solver.slab.Quantity.Kind;
import io.lambdarig.solver.slab.Resolution;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** θ-weighted finite volumes, searched by Levenberg–Marquardt from a chosen damping. */
public final class FiniteVolumes extends CrossCheck {
  private static final int CELLS_PER_ELEMENT = 16;
  private static final int STEPS_PER_AGE = 16;

  private final OptionalInt cells;
  private final OptionalDouble stepSeconds;
  private final double theta;
  private final double damping;

  /**
   * Cells or a step left empty are refined until the answer settles.
   *
   * @param theta the weight of a step's end: 0.5 is Crank–Nicolson and 1 is fully implicit
   */
  public FiniteVolumes(
      OptionalInt cells, OptionalDouble stepSeconds, double theta, double damping) {
    super(
        Kind.HEAT_CAPACITY_ROW,
        Kind.AMBIENT,
        Kind.SIDE_LOSS,
        Kind.CONVECTION,
        Kind.EMISSIVITY,
        Kind.FACE_CAPACITY);
    if (!(cells.orElse(3) >= 3 && stepSeconds.orElse(1) > 0 && theta >= 0.5 && theta <= 1)) {
      throw new IllegalArgumentException(
          "Give 3 cells or more, a positive step, and θ from 0.5 to 1, where the scheme is"
              + " stable.");
    }
    this.cells = cells;
    this.stepSeconds = stepSeconds;
    this.theta = theta;
    this.damping = damping;
  }

  @Override
  public double startingDamping() {
    return damping;
  }

  /** Cells grow from the front face, the more so the less of the slab the heat reaches. */
  @Override
  protected Body body(
      double thicknessMetres, Terms values, List<Terms> changes, Resolution resolution) {
    int doublings = resolution.frontElements() + (resolution.backElements() > 0 ? 1 : 0);
    int count =
        cells.orElse((int) Math.scalb((double) CELLS_PER_ELEMENT * doublings, resolution.level()));
    double stretch = doublings * Math.log(2);
    double[] nodes = new double[count + 1];
    Arrays.setAll(
        nodes, i -> thicknessMetres * Math.expm1(stretch * i / count) / Math.expm1(stretch));
    return new Volumes(nodes, values, changes, theta);
  }

  @Override
  protected Stepping stepping(Resolution resolution) {
    return new Stepping(stepSeconds, Math.scalb((double) STEPS_PER_AGE, resolution.level()));
  }
}
