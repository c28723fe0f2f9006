package io.lambdarig.solver.plane;

import java.util.List;

/**
 * A named part of the outline.
 *
 * @param doubts about its condition's values, which count in the error bars
 */
public record Edge(String name, Shape shape, Condition condition, List<Doubt> doubts) {
  public Edge {
    doubts = List.copyOf(doubts);
    for (Doubt doubt : doubts) {
      if (!doubt.suits(condition)) {
        throw new IllegalArgumentException(
            "Edge " + name + " has no " + doubt.about().key() + " to doubt. Remove the doubt.");
      }
    }
  }

  /** With its condition taken as exact. */
  public Edge(String name, Shape shape, Condition condition) {
    this(name, shape, condition, List.of());
  }
}
