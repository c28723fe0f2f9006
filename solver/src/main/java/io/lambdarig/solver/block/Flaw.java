package io.lambdarig.solver.block;

import io.lambdarig.solver.block.Doubt.Source;

/** What one standard deviation of some error adds to the model's readings. */
final class Flaw {
  /** What it adds to each reading, in kelvin. */
  @FunctionalInterface
  private interface Effect {
    double kelvin(int frame, int reading, int point);
  }

  private static final Effect UNSOLVED = (frame, reading, point) -> 0;

  final Source source;

  /** Such as "the place of T2". */
  final String what;

  private final Effect effect;

  private Flaw(Source source, String what, Effect effect) {
    this.source = source;
    this.what = what;
    this.effect = effect;
  }

  /** One that does not apply. */
  static Flaw none(Source source, String what) {
    return new Flaw(source, what, (frame, reading, point) -> 0);
  }

  /** One whose effect could not be calculated, which is not the same as having none. */
  static Flaw unsolved(Source source, String what) {
    return new Flaw(source, what, UNSOLVED);
  }

  boolean isUnsolved() {
    return UNSOLVED.equals(effect);
  }

  /** One that touches a single point. */
  static Flaw at(Source source, String what, int only, double[] kelvinByFrame) {
    return new Flaw(
        source, what, (frame, reading, point) -> point == only ? kelvinByFrame[frame] : 0);
  }

  /** A multiple of the difference between two sets of readings, which are given by frame. */
  static Flaw between(Source source, String what, double[][] from, double[][] to, double multiple) {
    float[][] kelvin = new float[from.length][];
    for (int f = 0; f < from.length; f++) {
      kelvin[f] = new float[from[f].length];
      for (int k = 0; k < from[f].length; k++) {
        kelvin[f][k] = (float) (multiple * (to[f][k] - from[f][k]));
      }
    }
    return new Flaw(source, what, (frame, reading, point) -> kelvin[frame][reading]);
  }

  /** At one reading of a frame, which was taken at this point. */
  double kelvin(int frame, int reading, int point) {
    return effect.kelvin(frame, reading, point);
  }
}
