package io.lambdarig.app.plan.internal;

import io.lambdarig.solver.plan.Prediction;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What {@code plan} says of a rig's own run.
 *
 * @param u95Share the widest 95 % bar as a fraction of λ; empty if there is no curve
 */
public record AsWritten(Prediction prediction, OptionalDouble u95Share, List<String> warnings) {}
