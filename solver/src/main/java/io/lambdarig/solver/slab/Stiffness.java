package io.lambdarig.solver.slab;

import static io.lambdarig.solver.slab.Mesh.DEGREE;

/** A mesh's K = ∫κ·φᵢ′·φⱼ′ dξ, element by element. Nothing here allocates. */
final class Stiffness {
  // Where Kij lies in an element's lower triangle, which is stored row by row.
  static final int K00 = 0;
  static final int K10 = 1, K11 = 2;
  static final int K20 = 3, K21 = 4, K22 = 5;
  static final int K30 = 6, K31 = 7, K32 = 8, K33 = 9;
  static final int K40 = 10, K41 = 11, K42 = 12, K43 = 13, K44 = 14;
  static final int K50 = 15, K51 = 16, K52 = 17, K53 = 18, K54 = 19, K55 = 20;

  /** By element. */
  final double[][] triangles;

  private final Mesh mesh;

  Stiffness(Mesh mesh) {
    this.mesh = mesh;
    triangles = new double[mesh.elements()][K55 + 1];
  }

  /** Sets K from κ at each node: the area over the length, or a change of that. */
  void assemble(double[] kappa) {
    for (int element = 0; element < triangles.length; element++) {
      mesh.stiffness(element, kappa, triangles[element]);
    }
  }

  /**
   * Overwrites {@code product} with K·u. K ignores a constant, so each element's u₀ is taken off.
   */
  void multiply(double[] u, double[] product) {
    product[0] = 0;
    int at = 0;
    for (double[] k : triangles) {
      double u1 = u[at + 1] - u[at];
      double u2 = u[at + 2] - u[at];
      double u3 = u[at + 3] - u[at];
      double u4 = u[at + 4] - u[at];
      double u5 = u[at + 5] - u[at];
      product[at] += k[K10] * u1 + k[K20] * u2 + k[K30] * u3 + k[K40] * u4 + k[K50] * u5;
      product[at + 1] = k[K11] * u1 + k[K21] * u2 + k[K31] * u3 + k[K41] * u4 + k[K51] * u5;
      product[at + 2] = k[K21] * u1 + k[K22] * u2 + k[K32] * u3 + k[K42] * u4 + k[K52] * u5;
      product[at + 3] = k[K31] * u1 + k[K32] * u2 + k[K33] * u3 + k[K43] * u4 + k[K53] * u5;
      product[at + 4] = k[K41] * u1 + k[K42] * u2 + k[K43] * u3 + k[K44] * u4 + k[K54] * u5;
      product[at + 5] = k[K51] * u1 + k[K52] * u2 + k[K53] * u3 + k[K54] * u4 + k[K55] * u5;
      at += DEGREE;
    }
  }
}
