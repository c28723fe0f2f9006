package io.lambdarig.solver.crosscheck.bem;

/**
 * ∫kernel(|x − ξ|)·f(x) dx over the slab at every node ξ, for an f that is quadratic in each cell.
 * Cells are equal, so one set of weights by distance serves every node.
 */
final class CellIntegrals {
  /** For a cell's first, middle and last node: by the gaps from ξ to its first, plus the reach. */
  private final double[] first;

  private final double[] middle;
  private final double[] last;
  private final int reach;

  /** With no weight yet, for a kernel that is nothing beyond this many gaps between nodes. */
  CellIntegrals(int reachGaps) {
    reach = reachGaps + 2;
    first = new double[2 * reach + 1];
    middle = new double[first.length];
    last = new double[first.length];
  }

  /** Adds a quadrature point that lies this share of the way through a gap, on both sides of ξ. */
  void add(int gap, double share, double weight) {
    for (int start = gap - 1; start <= gap; start++) {
      double x = gap + share - start - 1; // From −1 to 1 across the cell.
      addToCell(start, x, weight);
      addToCell(-start - 2, -x, weight);
    }
  }

  private void addToCell(int start, double x, double weight) {
    first[reach + start] += weight * x * (x - 1) / 2;
    middle[reach + start] += weight * (1 - x * x);
    last[reach + start] += weight * x * (x + 1) / 2;
  }

  /** Adds the integral at each node to {@code into}. */
  void addTo(double[] into, double[] f) {
    for (int node = 0; node < f.length; node++) {
      int from = (Math.max(0, node - reach) + 1) / 2 * 2;
      int to = Math.min(f.length - 3, node + reach);
      double sum = 0;
      for (int start = from, k = reach + from - node; start <= to; start += 2, k += 2) {
        sum += first[k] * f[start] + middle[k] * f[start + 1] + last[k] * f[start + 2];
      }
      into[node] += sum;
    }
  }
}
