package io.lambdarig.solver.slab;

import java.util.Arrays;

/**
 * A part of the chain that the heat passes, with its temperatures. A Newton iteration eliminates
 * the links from first to last, and substitutes back from last to first.
 */
abstract sealed class Link permits Region, Skin {
  /** In order of depth. */
  final double[] celsius;

  /** dT/dt at the latest stage, which predicts the next. */
  final double[] kelvinPerSecond;

  /** By what share the last {@link #substitute} changed a property; NaN if one is not physical. */
  double bend;

  private final double[] startCelsius;

  Link(int nodes) {
    celsius = new double[nodes];
    kelvinPerSecond = new double[nodes];
    startCelsius = new double[nodes];
  }

  /** Follows a change of the coefficients; false if they are not physical. */
  abstract boolean refresh();

  /** Predicts a stage that lies this far after the last one; false if that is not physical. */
  abstract boolean begin(int stage, double aheadSeconds);

  /** Takes the flow into the first node, and leaves in its place the flow out of the last. */
  abstract void eliminate(Inflow inflow, double stageSeconds);

  /** Corrects the temperatures, given the last node's δT. Returns the first node's. */
  abstract double substitute(double kelvin);

  /** Notes that the stage is solved. */
  abstract void end(double stageSeconds);

  /** The heat stored since the start, for each m² of the heated face. */
  abstract double storedJoulesPerM2();

  abstract LinkTangents tangents(Coefficients[] changes);

  final void beginStep() {
    System.arraycopy(celsius, 0, startCelsius, 0, celsius.length);
  }

  /** Goes back to the start of a step that failed, and forgets the trend that may have misled. */
  final void undo() {
    System.arraycopy(startCelsius, 0, celsius, 0, celsius.length);
    Arrays.fill(kelvinPerSecond, 0);
    refresh();
  }
}
