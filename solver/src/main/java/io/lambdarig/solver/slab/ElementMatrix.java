package io.lambdarig.solver.slab;

import static io.lambdarig.solver.slab.Mesh.DEGREE;
import static io.lambdarig.solver.slab.Stiffness.K00;
import static io.lambdarig.solver.slab.Stiffness.K10;
import static io.lambdarig.solver.slab.Stiffness.K11;
import static io.lambdarig.solver.slab.Stiffness.K20;
import static io.lambdarig.solver.slab.Stiffness.K21;
import static io.lambdarig.solver.slab.Stiffness.K22;
import static io.lambdarig.solver.slab.Stiffness.K30;
import static io.lambdarig.solver.slab.Stiffness.K31;
import static io.lambdarig.solver.slab.Stiffness.K32;
import static io.lambdarig.solver.slab.Stiffness.K33;
import static io.lambdarig.solver.slab.Stiffness.K40;
import static io.lambdarig.solver.slab.Stiffness.K41;
import static io.lambdarig.solver.slab.Stiffness.K42;
import static io.lambdarig.solver.slab.Stiffness.K43;
import static io.lambdarig.solver.slab.Stiffness.K44;
import static io.lambdarig.solver.slab.Stiffness.K50;
import static io.lambdarig.solver.slab.Stiffness.K51;
import static io.lambdarig.solver.slab.Stiffness.K52;
import static io.lambdarig.solver.slab.Stiffness.K53;
import static io.lambdarig.solver.slab.Stiffness.K54;
import static io.lambdarig.solver.slab.Stiffness.K55;

import java.util.Arrays;

/**
 * Factors and solves diagonal + factor·stiffness as L·D·Lᵀ. The matrix is symmetric and positive
 * definite, so it needs no pivoting. Each element's inner nodes 1 to 4 are eliminated first, which
 * leaves a tridiagonal system in the elements' ends 0 and 5. No element waits for its neighbour,
 * and with the loops written out a processor overlaps their divisions. Nothing here allocates.
 */
final class ElementMatrix {
  /** One element's part of the factors: lij is L at row i and column j, and ri is 1/D at i. */
  private static final class Element {

    double r0, r1, r2, r3, r4;
    double l21, l31, l41, l01, l51;
    double l32, l42, l02, l52;
    double l43, l03, l53;
    double l04, l54;
    double l50;
  }

  private final Stiffness stiffness;
  private final Element[] elements;

  ElementMatrix(Mesh mesh) {
    stiffness = new Stiffness(mesh);
    elements = new Element[mesh.elements()];
    Arrays.setAll(elements, unused -> new Element());
  }

  /** Sets the stiffness, from the area over the length at each node. */
  void assemble(double[] crossing) {
    stiffness.assemble(crossing);
  }

  /** Returns D at the last node. */
  double factor(double[] diagonal, double s) {
    double carried = 0;
    int at = 0;
    for (int element = 0; element < elements.length; element++) {
      Element e = elements[element];
      double[] k = stiffness.triangles[element];

      double a21 = s * k[K21];
      double a31 = s * k[K31];
      double a41 = s * k[K41];
      double a01 = s * k[K10];
      double a51 = s * k[K51];
      e.r1 = 1 / (diagonal[at + 1] + s * k[K11]);
      e.l21 = a21 * e.r1;
      e.l31 = a31 * e.r1;
      e.l41 = a41 * e.r1;
      e.l01 = a01 * e.r1;
      e.l51 = a51 * e.r1;

      double a32 = s * k[K32] - a31 * e.l21;
      double a42 = s * k[K42] - a41 * e.l21;
      double a02 = s * k[K20] - a01 * e.l21;
      double a52 = s * k[K52] - a51 * e.l21;
      e.r2 = 1 / (diagonal[at + 2] + s * k[K22] - a21 * e.l21);
      e.l32 = a32 * e.r2;
      e.l42 = a42 * e.r2;
      e.l02 = a02 * e.r2;
      e.l52 = a52 * e.r2;

      double a43 = s * k[K43] - a41 * e.l31 - a42 * e.l32;
      double a03 = s * k[K30] - a01 * e.l31 - a02 * e.l32;
      double a53 = s * k[K53] - a51 * e.l31 - a52 * e.l32;
      e.r3 = 1 / (diagonal[at + 3] + s * k[K33] - a31 * e.l31 - a32 * e.l32);
      e.l43 = a43 * e.r3;
      e.l03 = a03 * e.r3;
      e.l53 = a53 * e.r3;

      double a04 = s * k[K40] - a01 * e.l41 - a02 * e.l42 - a03 * e.l43;
      double a54 = s * k[K54] - a51 * e.l41 - a52 * e.l42 - a53 * e.l43;
      e.r4 = 1 / (diagonal[at + 4] + s * k[K44] - a41 * e.l41 - a42 * e.l42 - a43 * e.l43);
      e.l04 = a04 * e.r4;
      e.l54 = a54 * e.r4;

      double a00 = s * k[K00] - a01 * e.l01 - a02 * e.l02 - a03 * e.l03 - a04 * e.l04;
      double a50 = s * k[K50] - a51 * e.l01 - a52 * e.l02 - a53 * e.l03 - a54 * e.l04;
      double a55 = s * k[K55] - a51 * e.l51 - a52 * e.l52 - a53 * e.l53 - a54 * e.l54;
      e.r0 = 1 / (diagonal[at] + a00 + carried);
      e.l50 = a50 * e.r0;
      carried = a55 - a50 * e.l50;
      at += DEGREE;
    }
    return diagonal[at] + carried;
  }

  /**
   * Applies L⁻¹ in place to the right-hand side that begins at an index, and returns what is left
   * at the last node.
   */
  double eliminate(double[] x, int first) {
    double carried = 0;
    int at = first;
    for (Element e : elements) {
      double y4 = x[at + 4];
      double y1 = x[at + 1];
      double y2 = x[at + 2] - e.l21 * y1;
      double y3 = x[at + 3] - e.l31 * y1 - e.l32 * y2;
      y4 = y4 - e.l41 * y1 - e.l42 * y2 - e.l43 * y3;
      double y0 = x[at] - e.l01 * y1 - e.l02 * y2 - e.l03 * y3 - e.l04 * y4 - carried;
      carried = e.l51 * y1 + e.l52 * y2 + e.l53 * y3 + e.l54 * y4 + e.l50 * y0;
      x[at] = y0;
      x[at + 2] = y2;
      x[at + 3] = y3;
      x[at + 4] = y4;
      at += DEGREE;
    }
    return x[at] - carried;
  }

  /** Turns what {@link #eliminate} left into the solution, given its value at the last node. */
  void substitute(double[] x, int first, double lastValue) {
    int at = first + elements.length * DEGREE;
    double x5 = lastValue;
    x[at] = x5;
    for (int element = elements.length - 1; element >= 0; element--) {
      Element e = elements[element];
      at -= DEGREE;
      double x0 = x[at] * e.r0 - e.l50 * x5;
      double x4 = x[at + 4] * e.r4 - e.l54 * x5 - e.l04 * x0;
      double x3 = x[at + 3] * e.r3 - e.l53 * x5 - e.l03 * x0 - e.l43 * x4;
      double x2 = x[at + 2] * e.r2 - e.l52 * x5 - e.l02 * x0 - e.l42 * x4 - e.l32 * x3;
      x[at + 1] = x[at + 1] * e.r1 - e.l51 * x5 - e.l01 * x0 - e.l41 * x4 - e.l31 * x3 - e.l21 * x2;
      x[at + 2] = x2;
      x[at + 3] = x3;
      x[at + 4] = x4;
      x[at] = x0;
      x5 = x0;
    }
  }
}
