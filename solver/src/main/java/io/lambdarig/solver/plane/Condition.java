package io.lambdarig.solver.plane;

import java.util.function.DoubleUnaryOperator;

/** What holds on an edge. Functions take the share of the edge's length from its start. */
public sealed interface Condition {
  Condition INSULATED = flux(share -> 0);

  /** A known temperature. */
  record Held(DoubleUnaryOperator celsius) implements Condition {}

  /** Heat enters at q − h·(T − T∞): a flux, convection, or both. */
  record Exchange(
      DoubleUnaryOperator fluxWattsPerM2,
      double convectionWattsPerM2K,
      DoubleUnaryOperator ambientCelsius)
      implements Condition {

    /** q + h·T∞: the part of the inflow that does not depend on the edge's temperature. */
    public double supplyWattsPerM2(double share) {
      return fluxWattsPerM2.applyAsDouble(share)
          + convectionWattsPerM2K * ambientCelsius.applyAsDouble(share);
    }
  }

  /** A flux to be found, which is uniform on each of these equal parts of the edge. */
  record UnknownFlux(int segments) implements Condition {}

  /** A known flux, positive into the body. */
  static Condition flux(DoubleUnaryOperator wattsPerM2) {
    return new Exchange(wattsPerM2, 0, share -> 0);
  }

  /** Zero but on a convection edge. */
  default double convectionWattsPerM2K() {
    return 0;
  }
}
