package io.lambdarig.solver.plane.bem;

/**
 * How finely the outline is divided.
 *
 * @param elements about how many there are in all
 * @param degree of the polynomial on each; 0 gives the paper's constant elements
 */
public record Resolution(int elements, int degree) {
  public static final Resolution DEFAULT = new Resolution(120, 2);

  public Resolution {
    if (elements < 1 || degree < 0) {
      throw new IllegalArgumentException("Give at least one element, of degree 0 or more.");
    }
  }
}
