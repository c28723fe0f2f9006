package io.lambdarig.device.serial;

import java.util.List;
import java.util.stream.IntStream;

/** Tells from a sensor's first values whether they are those of several probes in turn. */
final class TakingTurns {
  /** Two rounds of the most probes that are looked for. */
  static final int VALUES = 6;

  /** More than the flicker of a board that prints whole degrees. */
  private static final double LEAST_JUMP_KELVIN = 1.5;

  private TakingTurns() {}

  /** Whether they jump, but are too few to tell why. */
  static boolean undecided(List<Double> celsius) {
    return celsius.size() < VALUES && largestKelvin(celsius, 1) >= LEAST_JUMP_KELVIN;
  }

  /** Whether they jump from one to the next, yet come back after each round. */
  static boolean shownBy(List<Double> celsius) {
    double jump = largestKelvin(celsius, 1);
    return celsius.size() >= VALUES
        && jump >= LEAST_JUMP_KELVIN
        && IntStream.rangeClosed(2, VALUES / 2)
            .anyMatch(probes -> largestKelvin(celsius, probes) < jump / 5);
  }

  private static double largestKelvin(List<Double> celsius, int apart) {
    return IntStream.range(apart, celsius.size())
        .mapToDouble(index -> Math.abs(celsius.get(index) - celsius.get(index - apart)))
        .max()
        .orElse(0);
  }
}
