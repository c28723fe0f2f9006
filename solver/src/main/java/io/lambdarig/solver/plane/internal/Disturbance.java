package io.lambdarig.solver.plane.internal;

import java.util.List;
import java.util.OptionalDouble;

/**
 * Something that the fit leaves out or takes as given, though it is not exact: one line of the
 * budget.
 *
 * @param stated its standard uncertainty, if the user gave one
 * @param patterns for each of its independent parts, what one standard deviation adds to the
 *     weighted readings
 */
public record Disturbance(String source, OptionalDouble stated, List<double[]> patterns) {}
