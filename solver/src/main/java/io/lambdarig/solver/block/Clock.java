package io.lambdarig.solver.block;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The times of a run's steps. The run is cut into spells, each of a whole number of steps. */
final class Clock {
  /** When each spell begins, and when the last ends: in seconds from the start, and in steps. */
  private final double[] marksSeconds;

  private final double[] marksSteps;

  /**
   * 0 for even steps. After the share u of a spell's steps, the share u·(1 − grading + grading·u)
   * of its time has passed.
   */
  private final double grading;

  /** One spell of even steps. */
  Clock(double durationSeconds, int steps) {
    this(new double[] {0, durationSeconds}, new double[] {0, steps}, 0);
  }

  private Clock(double[] marksSeconds, double[] marksSteps, double grading) {
    this.marksSeconds = marksSeconds;
    this.marksSteps = marksSteps;
    this.grading = grading;
  }

  int steps() {
    return (int) marksSteps[marksSteps.length - 1];
  }

  double durationSeconds() {
    return marksSeconds[marksSeconds.length - 1];
  }

  /**
   * With a new spell at each of these times, unless that leaves under four steps for each. Spells
   * share the steps by the roots of their lengths, and in pairs, so that half the steps keep them.
   */
  Clock restartingAt(DoubleStream seconds) {
    double end = durationSeconds();
    double[] marks =
        DoubleStream.concat(DoubleStream.of(0, end), seconds.filter(t -> t > 0 && t < end))
            .sorted()
            .distinct()
            .toArray();
    int spells = marks.length - 1;
    if (4 * spells > steps()) {
      return this;
    }
    double[] roots = new double[marks.length];
    for (int k = 1; k <= spells; k++) {
      roots[k] = roots[k - 1] + Math.sqrt(marks[k] - marks[k - 1]);
    }
    int sparePairs = steps() / 2 - spells;
    double[] counts = new double[marks.length];
    Arrays.setAll(
        counts,
        k -> k == spells ? steps() : 2 * (k + Math.rint(sparePairs * roots[k] / roots[spells])));
    return new Clock(marks, counts, grading);
  }

  /** The same spells, with at least half as many steps as now. */
  Clock with(int otherSteps) {
    double[] counts =
        Arrays.stream(marksSteps).map(mark -> Math.rint(mark * otherSteps / steps())).toArray();
    return new Clock(marksSeconds, counts, grading);
  }

  /** With steps that grow, in each spell, from a tenth of their mean to nearly twice it. */
  Clock graded() {
    return new Clock(marksSeconds, marksSteps, 0.9);
  }

  /** From the start to the end of this many steps. */
  double seconds(double step) {
    int spell = spell(marksSteps, step);
    double into = step - marksSteps[spell];
    double count = length(marksSteps, spell);
    return marksSeconds[spell]
        + length(marksSeconds, spell) * into / count * (1 - grading + grading * into / count);
  }

  /** The length of the step that follows this many. */
  double stepSeconds(int step) {
    int spell = spell(marksSteps, step);
    double into = step - marksSteps[spell];
    double count = length(marksSteps, spell);
    return length(marksSeconds, spell) / count * (1 - grading + grading * (2 * into + 1) / count);
  }

  /** A time from the start, in steps. It is linear within a step. */
  double stepsTo(double seconds) {
    int spell = spell(marksSeconds, seconds);
    double share = (seconds - marksSeconds[spell]) / length(marksSeconds, spell);
    double even = 1 - grading;
    double root = Math.sqrt(even * even + 4 * grading * share);
    double near = marksSteps[spell] + length(marksSteps, spell) * 2 * share / (even + root);
    int step = Math.max(0, Math.min(steps() - 1, (int) near));
    return grading == 0 ? near : step + (seconds - seconds(step)) / stepSeconds(step);
  }

  private static int spell(double[] marks, double at) {
    int found = Arrays.binarySearch(marks, at);
    return Math.max(0, Math.min(marks.length - 2, found >= 0 ? found : -found - 2));
  }

  private static double length(double[] marks, int spell) {
    return marks[spell + 1] - marks[spell];
  }
}
