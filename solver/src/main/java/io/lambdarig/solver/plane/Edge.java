package io.lambdarig.solver.plane;

/** A named part of the outline. */
public record Edge(String name, Shape shape, Condition condition) {}
