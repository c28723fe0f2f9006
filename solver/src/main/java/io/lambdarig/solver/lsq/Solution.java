package io.lambdarig.solver.lsq;

/** Where a search ended, and why. */
public final class Solution {
  private final double[] x;
  private final double[] nextX;
  private final SquareRootInformation information;
  private final Stop stop;
  private final int iterations;
  private final double remainingStep;
  private final double previousStep;

  Solution(
      double[] x,
      double[] nextX,
      SquareRootInformation information,
      Stop stop,
      int iterations,
      double remainingStep,
      double previousStep) {
    this.x = x;
    this.nextX = nextX;
    this.information = information;
    this.stop = stop;
    this.iterations = iterations;
    this.remainingStep = remainingStep;
    this.previousStep = previousStep;
  }

  /** The best point found. */
  public double[] x() {
    return x.clone();
  }

  /** After convergence, {@link #x()} with the small step that remains, taken without a check. */
  public double[] extrapolatedX() {
    return nextX.clone();
  }

  /** The problem linearised at {@link #x()}: its sum of squares and its covariance. */
  public SquareRootInformation information() {
    return information;
  }

  public Stop stop() {
    return stop;
  }

  /** Steps taken; those tried and refused do not count. */
  public int iterations() {
    return iterations;
  }

  /** The remaining step as a share of the one before; 1 if there was none. */
  public double contraction() {
    return iterations == 0 ? 1 : remainingStep / previousStep;
  }

  /** The length of the Gauss–Newton step not taken, in standard deviations of unit-weight rows. */
  public double remainingStep() {
    return remainingStep;
  }
}
