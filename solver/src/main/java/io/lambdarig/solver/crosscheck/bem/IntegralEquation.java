package io.lambdarig.solver.crosscheck.bem;

import io.lambdarig.solver.plane.Gauss;

/**
 * One step of ∂F/∂t = ā·∂²F/∂x² + W/Δt, with a flux q into the front face and none at the back:
 *
 * <pre>F(ξ) = ∫F*·F⁰ dx + ∫mean(F*)·W dx + g(ξ)·q + Σ faces [h⁰(ξ)·F⁰ + h¹(ξ)·F]</pre>
 *
 * A face's value is linear in time, but for the 2·Δq·√(āt/π) that a change of flux adds to it. The
 * same form, with each kernel's derivative, gives the derivative of the right side by ln ā.
 */
final class IntegralEquation {
  private static final Gauss RULE = new Gauss(5);

  /** The rule is applied to pieces no longer than this in z. */
  private static final double PIECE = 0.25;

  private final CellIntegrals carry;
  private final CellIntegrals spread;

  /** By the gaps from a face: g, h⁰, h¹ and the weight of a change of flux. */
  private final double[] ofFlux;

  private final double[] ofStart;
  private final double[] ofEnd;
  private final double[] ofJump;

  private IntegralEquation(int nodes, int reachGaps) {
    carry = new CellIntegrals(reachGaps);
    spread = new CellIntegrals(reachGaps);
    ofFlux = new double[nodes];
    ofStart = new double[nodes];
    ofEnd = new double[nodes];
    ofJump = new double[nodes];
  }

  /** An equation, and its derivative by ln ā. */
  record Pair(IntegralEquation value, IntegralEquation growth) {}

  /** For nodes that are evenly spaced, and s = ā·Δt. */
  static Pair of(int nodes, double gapMetres, double spreadM2) {
    double gapInZ = gapMetres / (2 * Math.sqrt(spreadM2));
    int reachGaps = (int) Math.min(nodes - 1, Math.ceil(Kernels.REACH / gapInZ));
    IntegralEquation value = new IntegralEquation(nodes, reachGaps);
    IntegralEquation growth = new IntegralEquation(nodes, reachGaps);
    double covered = Math.min(1, Kernels.REACH / gapInZ);
    int pieces = (int) Math.ceil(covered * gapInZ / PIECE);
    for (int gap = 0; gap < reachGaps; gap++) {
      for (int piece = 0; piece < pieces; piece++) {
        for (int k = 0; k < RULE.size(); k++) {
          double share = covered * (piece + RULE.node(k)) / pieces;
          double metres = covered * gapMetres * RULE.weight(k) / pieces;
          Kernels kernels = Kernels.at((gap + share) * gapMetres, spreadM2);
          value.addPoint(gap, share, metres, kernels);
          growth.addPoint(gap, share, metres, kernels.growth(spreadM2));
        }
      }
    }
    double faceRise = 2 * Math.sqrt(spreadM2 / Math.PI);
    for (int gap = 0; gap <= reachGaps; gap++) {
      Kernels kernels = Kernels.at(gap * gapMetres, spreadM2);
      Kernels grown = kernels.growth(spreadM2);
      value.setFace(gap, kernels, spreadM2 * kernels.mean(), faceRise * kernels.ofFaceAtEnd());
      growth.setFace(
          gap,
          grown,
          spreadM2 * kernels.atEnd(),
          faceRise * (grown.ofFaceAtEnd() + kernels.ofFaceAtEnd() / 2));
    }
    return new Pair(value, growth);
  }

  private void addPoint(int gap, double share, double metres, Kernels kernels) {
    carry.add(gap, share, metres * kernels.atEnd());
    spread.add(gap, share, metres * kernels.mean());
  }

  /** The √t rise of a face contributes exactly g; its chord, which h¹ has counted, comes off. */
  private void setFace(int gap, Kernels kernels, double g, double ofChord) {
    ofFlux[gap] = g;
    ofEnd[gap] = kernels.ofFaceAtEnd();
    ofStart[gap] = kernels.ofFace() - kernels.ofFaceAtEnd();
    ofJump[gap] = g - ofChord;
  }

  /** Adds the terms that are known when the step starts. */
  void addKnown(double[] into, double[] start, double flux, double fluxChange) {
    carry.addTo(into, start);
    int last = into.length - 1;
    for (int i = 0; i <= last; i++) {
      into[i] +=
          ofFlux[i] * flux
              + ofJump[i] * fluxChange
              + ofStart[i] * start[0]
              + ofStart[last - i] * start[last];
    }
  }

  void addSource(double[] into, double[] source) {
    spread.addTo(into, source);
  }

  /** Adds the terms in the faces' values at the step's end. */
  void addFaces(double[] into, double front, double back) {
    int last = into.length - 1;
    for (int i = 0; i <= last; i++) {
      into[i] += ofEnd[i] * front + ofEnd[last - i] * back;
    }
  }

  /** Turns the sum of the other terms into F, by solving the two faces' equations first. */
  void close(double[] sum) {
    int last = sum.length - 1;
    double own = 1 - ofEnd[0];
    double across = ofEnd[last];
    double determinant = own * own - across * across;
    addFaces(
        sum,
        (own * sum[0] + across * sum[last]) / determinant,
        (own * sum[last] + across * sum[0]) / determinant);
  }
}
