package io.lambdarig.solver.crosscheck.bem;

/**
 * The fundamental solution and its time integrals at a distance r, for one step. They depend on the
 * diffusivity and the step only through s = ā·Δt; z is r/(2√s).
 *
 * @param atEnd F* = e^(−z²)/(2√(πs)), which carries the field over the step
 * @param mean the mean of F* over the step, ierfc(z)/√s, which spreads a source
 * @param ofFace ā·∫J* dt = erfc(z)/2, the weight of a face's value
 * @param ofFaceAtEnd its part that goes to the step's end if that value is linear in time, 2·i²erfc
 */
record Kernels(double z, double atEnd, double mean, double ofFace, double ofFaceAtEnd) {
  /** Beyond this z every kernel is under 1e-13 of its peak. */
  static final double REACH = 5.5;

  private static final double ROOT_PI = Math.sqrt(Math.PI);

  static Kernels at(double metres, double spreadM2) {
    double root = Math.sqrt(spreadM2);
    double z = metres / (2 * root);
    if (z > REACH) {
      return new Kernels(z, 0, 0, 0, 0);
    }
    double gaussian = Math.exp(-z * z) / ROOT_PI;
    // erf z = 2·gaussian·Σ z·(2z²)ⁿ/(2n + 1)!!. No term is negative, so nothing cancels.
    double sum = 0;
    double term = z;
    for (int odd = 3; term > 1e-16 * sum; odd += 2) {
      sum += term;
      term *= 2 * z * z / odd;
    }
    double erfc = 1 - 2 * gaussian * sum;
    double ierfc = gaussian - z * erfc;
    return new Kernels(z, gaussian / (2 * root), ierfc / root, erfc / 2, erfc / 2 - z * ierfc);
  }

  /** The derivative of each by ln s. A mean over the step grows by its end value less itself. */
  Kernels growth(double spreadM2) {
    return new Kernels(
        z,
        atEnd * (z * z - 0.5),
        atEnd - mean,
        z * atEnd * Math.sqrt(spreadM2),
        ofFace - ofFaceAtEnd);
  }
}
