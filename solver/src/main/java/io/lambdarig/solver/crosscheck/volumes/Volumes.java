package io.lambdarig.solver.crosscheck.volumes;

import static io.lambdarig.solver.curve.Physics.STEFAN_BOLTZMANN;
import static io.lambdarig.solver.curve.Physics.ZERO_CELSIUS_KELVIN;

import io.lambdarig.solver.crosscheck.Body;
import io.lambdarig.solver.crosscheck.Terms;
import io.lambdarig.solver.slab.Quantity.Kind;
import java.util.Arrays;
import java.util.List;

/**
 * The heat balance of a volume around each node, with E the heat that it stores and Q its inflow:
 *
 * <pre>E(T) − E(T⁰) = Δt·[θ·Q(T) + (1 − θ)·Q(T⁰)],  Q = Σ (U(neighbour) − U)/δx − losses + heater
 * </pre>
 *
 * With constant properties, U = k·T and E = C·Δx·T give Patankar's a_P, a_E and a_W. Newton's
 * method solves a step, and its last matrix gives the sensitivities.
 */
final class Volumes extends Body {
  private static final int MOST_ITERATIONS = 30;
  private static final double TOLERANCE = 1e-10;

  /** Fully implicit parts of a step after a jump, where Crank–Nicolson would ring (Rannacher). */
  private static final int DAMPING_STEPS = 4;

  private final double theta;
  private final int last;
  private final double[] widthsMetres;
  private final double[] previous;
  private final double[] known;
  private final double[] balance;
  private final Tridiagonal matrix;
  private final Tridiagonal previousMatrix;
  private double wattsPerM2;

  Volumes(double[] nodesMetres, Terms values, List<Terms> changes, double theta) {
    super(nodesMetres, values, changes);
    this.theta = theta;
    last = nodesMetres.length - 1;
    widthsMetres = new double[last + 1];
    Arrays.setAll(
        widthsMetres,
        i -> (nodesMetres[Math.min(last, i + 1)] - nodesMetres[Math.max(0, i - 1)]) / 2);
    previous = new double[last + 1];
    known = new double[last + 1];
    balance = new double[last + 1];
    matrix = new Tridiagonal(last + 1);
    previousMatrix = new Tridiagonal(last + 1);
  }

  @Override
  protected boolean step(double seconds, double wattsPerM2, boolean afterJump) {
    this.wattsPerM2 = wattsPerM2;
    if (!afterJump || theta == 1) {
      return solve(theta * seconds, (1 - theta) * seconds);
    }
    boolean sound = true;
    for (int part = 0; sound && part < DAMPING_STEPS; part++) {
      sound = solve(seconds / DAMPING_STEPS, 0);
    }
    return sound;
  }

  private boolean solve(double implicitSeconds, double explicitSeconds) {
    System.arraycopy(celsius, 0, previous, 0, last + 1);
    Arrays.fill(known, 0);
    addBalance(known, 1, values, previous, explicitSeconds);
    boolean converged = false;
    for (int iteration = 0; ; iteration++) {
      if (iteration > MOST_ITERATIONS || !linearise(matrix, celsius, -implicitSeconds)) {
        return false;
      }
      matrix.factorise();
      if (converged) {
        break;
      }
      System.arraycopy(known, 0, balance, 0, last + 1);
      addBalance(balance, -1, values, celsius, -implicitSeconds);
      matrix.solve(balance);
      converged = true;
      for (int i = 0; i <= last; i++) {
        celsius[i] += balance[i];
        converged &=
            Math.abs(balance[i]) < TOLERANCE * (ZERO_CELSIUS_KELVIN + Math.abs(celsius[i]));
      }
    }
    linearise(previousMatrix, previous, explicitSeconds);
    for (int k = 0; k < sensitivities.length; k++) {
      previousMatrix.multiply(sensitivities[k], balance);
      addBalance(balance, 1, changes.get(k), previous, explicitSeconds);
      addBalance(balance, -1, changes.get(k), celsius, -implicitSeconds);
      double warmer = changes.get(k).get(Kind.AMBIENT);
      for (int i = 0; warmer != 0 && i <= last; i++) {
        balance[i] +=
            (implicitSeconds + explicitSeconds) * warmer * lossSlope(i, values.get(Kind.AMBIENT));
      }
      matrix.solve(balance);
      System.arraycopy(balance, 0, sensitivities[k], 0, last + 1);
    }
    return true;
  }

  /** Adds sign·(E + seconds·Q), which is linear in all the terms but the ambient temperature. */
  private void addBalance(double[] into, int sign, Terms terms, double[] at, double seconds) {
    double ambient = values.get(Kind.AMBIENT);
    double sideLoss = terms.get(Kind.SIDE_LOSS);
    double kirchhoff = terms.conductivity.integral(at[0]);
    double inflow = terms.get(Kind.GAIN) * wattsPerM2;
    for (int i = 0; i <= last; i++) {
      double outflow = 0;
      if (i < last) {
        double next = terms.conductivity.integral(at[i + 1]);
        outflow = (kirchhoff - next) / (nodesMetres[i + 1] - nodesMetres[i]);
        kirchhoff = next;
      }
      double stored = widthsMetres[i] * terms.heatCapacity.integral(at[i]);
      double loss = widthsMetres[i] * sideLoss * (at[i] - ambient);
      if (i == 0 || i == last) {
        int face = i / last;
        stored += terms.get(Kind.FACE_CAPACITY, face) * at[i];
        double radiated =
            Math.pow(at[i] + ZERO_CELSIUS_KELVIN, 4) - Math.pow(ambient + ZERO_CELSIUS_KELVIN, 4);
        loss +=
            terms.get(Kind.CONVECTION, face) * (at[i] - ambient)
                + terms.get(Kind.EMISSIVITY, face) * STEFAN_BOLTZMANN * radiated;
      }
      into[i] += sign * (stored + seconds * (inflow - outflow - loss));
      inflow = outflow;
    }
  }

  /** Overwrites a matrix with ∂(E + seconds·Q)/∂T; false unless λ and c are positive. */
  private boolean linearise(Tridiagonal into, double[] at, double seconds) {
    for (int i = 0; i <= last; i++) {
      double conductivity = values.conductivity.at(at[i]);
      double capacity = values.heatCapacity.at(at[i]);
      if (!(conductivity > 0 && capacity > 0 && Double.isFinite(conductivity))) {
        return false;
      }
      double west = i == 0 ? 0 : seconds * conductivity / (nodesMetres[i] - nodesMetres[i - 1]);
      double east = i == last ? 0 : seconds * conductivity / (nodesMetres[i + 1] - nodesMetres[i]);
      double layer = i == 0 || i == last ? values.get(Kind.FACE_CAPACITY, i / last) : 0;
      into.setColumn(
          i,
          west,
          widthsMetres[i] * capacity + layer - west - east - seconds * lossSlope(i, at[i]),
          east);
    }
    return true;
  }

  /** ∂loss/∂T of a volume; at the ambient temperature it is also −∂loss/∂T∞. */
  private double lossSlope(int node, double atCelsius) {
    double slope = widthsMetres[node] * values.get(Kind.SIDE_LOSS);
    if (node == 0 || node == last) {
      int face = node / last;
      double black = 4 * STEFAN_BOLTZMANN * Math.pow(atCelsius + ZERO_CELSIUS_KELVIN, 3);
      slope += values.get(Kind.CONVECTION, face) + values.get(Kind.EMISSIVITY, face) * black;
    }
    return slope;
  }
}
