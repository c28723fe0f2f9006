package io.lambdarig.solver.plane;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A plate with any flux on its face, a cooled back and insulated sides, by its cosine series. */
public final class CooledPlate {
  public static final double WIDTH = 0.024;
  public static final double DEPTH = 0.012;
  public static final double LAMBDA = 25;
  public static final double H = 8000;
  public static final double WATER_CELSIUS = 30;

  private final DoubleUnaryOperator wattsPerM2;
  private final double[] modes;

  /** With the flux as a function of x. */
  public CooledPlate(DoubleUnaryOperator wattsPerM2) {
    this.wattsPerM2 = wattsPerM2;
    modes =
        IntStream.range(0, 80)
            .mapToDouble(
                n ->
                    (n == 0 ? 1 : 2)
                        * mean(
                            x -> wattsPerM2.applyAsDouble(x) * Math.cos(n * Math.PI * x / WIDTH),
                            0,
                            WIDTH))
            .toArray();
  }

  /** The face, a side, the back and the other side. */
  public static Outline outline(int segments) {
    return Shapes.outline(
        Shapes.lines(0, 0, WIDTH, 0, WIDTH, DEPTH, 0, DEPTH, 0, 0),
        new Condition.UnknownFlux(segments),
        Condition.INSULATED,
        new Condition.Exchange(share -> 0, H, share -> WATER_CELSIUS),
        Condition.INSULATED);
  }

  public double celsius(Point p) {
    double sum = WATER_CELSIUS + modes[0] * (1 / H + (DEPTH - p.y()) / LAMBDA);
    for (int n = 1; n < modes.length; n++) {
      double k = n * Math.PI / WIDTH;
      double echo = (LAMBDA * k - H) / (LAMBDA * k + H);
      sum +=
          modes[n]
              / (LAMBDA * k)
              * Math.cos(k * p.x())
              * (Math.exp(-k * p.y()) + echo * Math.exp(-k * (2 * DEPTH - p.y())))
              / (1 - echo * Math.exp(-2 * k * DEPTH));
    }
    return sum;
  }

  public double meanFlux(double fromMetres, double toMetres) {
    return mean(wattsPerM2, fromMetres, toMetres);
  }

  private static double mean(DoubleUnaryOperator ofX, double from, double to) {
    return IntStream.range(0, 1000)
        .mapToDouble(k -> ofX.applyAsDouble(from + (to - from) * (k + 0.5) / 1000))
        .average()
        .orElseThrow();
  }
}
