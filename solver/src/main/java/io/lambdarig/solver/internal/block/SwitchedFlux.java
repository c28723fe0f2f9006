package io.lambdarig.solver.internal.block;

import io.lambdarig.solver.block.Exchange;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A flux that is 0 until its first time, and then holds each value until the next time. */
public final class SwitchedFlux implements Exchange.Flux {
  /** A change of under this share of the largest flux is part of a smooth course. */
  private static final double LEAST_JUMP = 0.1;

  private final double[] seconds;
  private final double[] wattsPerM2;

  /** The times must rise. */
  public SwitchedFlux(double[] seconds, double[] wattsPerM2) {
    this.seconds = seconds.clone();
    this.wattsPerM2 = wattsPerM2.clone();
  }

  @Override
  public DoubleStream jumpsSeconds() {
    double least = LEAST_JUMP * Arrays.stream(wattsPerM2).map(Math::abs).max().orElse(0);
    return IntStream.range(0, seconds.length)
        .filter(row -> Math.abs(wattsPerM2[row] - (row > 0 ? wattsPerM2[row - 1] : 0)) > least)
        .mapToDouble(row -> seconds[row]);
  }

  @Override
  public double wattsPerM2(
      double xMetres, double yMetres, double zMetres, double fromSeconds, double toSeconds) {
    int found = Arrays.binarySearch(seconds, fromSeconds);
    double joulesPerM2 = 0;
    for (int row = found >= 0 ? found : Math.max(0, -found - 2);
        row < seconds.length && seconds[row] < toSeconds;
        row++) {
      double end = row + 1 < seconds.length ? Math.min(toSeconds, seconds[row + 1]) : toSeconds;
      joulesPerM2 += wattsPerM2[row] * (end - Math.max(fromSeconds, seconds[row]));
    }
    return toSeconds > fromSeconds ? joulesPerM2 / (toSeconds - fromSeconds) : 0;
  }
}
