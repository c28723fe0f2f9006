package io.lambdarig.sim.specimen;

import java.util.Arrays;

/**
 * Advances one grid in time by extrapolation. A step is taken whole, then in halves, thirds and so
 * on, by linearly implicit Euler; Aitken–Neville extrapolation of j such results to zero step has
 * order j and damps stiff modes completely. The last correction estimates the error, which sets
 * both the order and the step.
 */
final class Integrator {
  private static final int MAX_ORDER = 6;
  private static final int MAX_STEPS = 200_000;
  private static final double TOLERANCE_OF_RISE = 2e-7;
  private static final double TOLERANCE_KELVIN = 1e-9;

  /** How the step changes after it has succeeded at each order. */
  private static final double[] GROWTH = {0, 0, 4, 3, 1.8, 1.2, 0.8};

  private final Volumes volumes;
  private final double initialCelsius;
  private final double[] state;
  private final double[][] tableau;
  private final double[] trial;
  private final double[] trialCelsius;
  private double stepSeconds = 1e-6;
  private double coldestCelsius;
  private double hottestCelsius;
  private boolean stayedPhysical;

  Integrator(Body body, Air air, int cellParts) {
    volumes = new Volumes(body, air, new Chain(body, cellParts));
    state = volumes.initialState();
    tableau = new double[MAX_ORDER][state.length];
    trial = new double[state.length];
    initialCelsius = body.initialCelsius();
    trialCelsius = new double[state.length];
    Arrays.fill(trialCelsius, initialCelsius);
    stayedPhysical = volumes.isPhysical(trialCelsius);
    coldestCelsius = initialCelsius;
    hottestCelsius = initialCelsius;
  }

  double probeCelsius(int probe) {
    return volumes.probeCelsius(state, probe);
  }

  double heaterCelsius() {
    return volumes.heaterCelsius(state);
  }

  boolean hasStayedPhysical() {
    return stayedPhysical;
  }

  /** Lets time pass under a constant flux from the heater. */
  void advance(double seconds, double wattsPerM2) {
    volumes.heat(state, wattsPerM2);
    double left = seconds;
    for (int steps = 0; left > 0; steps++) {
      if (steps == MAX_STEPS || stepSeconds == 0) {
        throw new ArithmeticException("The simulated temperatures have run away.");
      }
      double step = Math.min(stepSeconds, left);
      int order = tryStep(step);
      if (order == 0) {
        stepSeconds = step / 4;
      } else {
        left -= step;
        // A step cut short by the end of the interval says nothing against the longer one.
        stepSeconds = Math.max(step * GROWTH[order], step < stepSeconds ? stepSeconds : 0);
      }
    }
  }

  /** Takes the step and returns the order that sufficed, or returns 0 and changes nothing. */
  private int tryStep(double seconds) {
    for (int order = 1; order <= MAX_ORDER; order++) {
      System.arraycopy(state, 0, trial, 0, state.length);
      for (int part = 0; part < order; part++) {
        volumes.eulerStep(trial, seconds / order);
      }
      for (int column = 1; column < order; column++) {
        double weight = (double) (order - column) / column;
        double[] earlier = tableau[column - 1];
        for (int i = 0; i < trial.length; i++) {
          double correction = weight * (trial[i] - earlier[i]);
          earlier[i] = trial[i];
          trial[i] += correction;
        }
      }
      System.arraycopy(trial, 0, tableau[order - 1], 0, trial.length);
      if (order > 1 && accept(tableau[order - 2])) {
        return order;
      }
    }
    return 0;
  }

  /** Makes the trial the state if it is close to the result of one order less. */
  private boolean accept(double[] lowerOrder) {
    double errorKelvin = 0;
    double coldest = coldestCelsius;
    double hottest = hottestCelsius;
    for (int i = 0; i < trial.length; i++) {
      double celsius = volumes.celsius(i, trial[i]);
      double error = Math.abs(celsius - volumes.celsius(i, lowerOrder[i]));
      if (!Double.isFinite(error)) {
        return false;
      }
      trialCelsius[i] = celsius;
      errorKelvin = error > errorKelvin ? error : errorKelvin;
      coldest = celsius < coldest ? celsius : coldest;
      hottest = celsius > hottest ? celsius : hottest;
    }
    double rise = Math.max(hottest - initialCelsius, initialCelsius - coldest);
    if (errorKelvin > TOLERANCE_KELVIN + TOLERANCE_OF_RISE * rise) {
      return false;
    }
    coldestCelsius = coldest;
    hottestCelsius = hottest;
    stayedPhysical = stayedPhysical && volumes.isPhysical(trialCelsius);
    System.arraycopy(trial, 0, state, 0, state.length);
    return true;
  }
}
