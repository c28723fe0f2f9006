/**
 * The rules by which every fit is judged, in one, two or three dimensions. They take numbers and
 * return types; each kind of problem gathers the numbers and words the result. Not for use outside
 * LambdaRig.
 *
 * <p>To judge a fit:
 *
 * <ol>
 *   <li>Before it, refuse a known value for which {@link KnownValue#isOutside} holds.
 *   <li>Ask {@link Precision} whether the noise alone leaves the unknowns determined: {@code
 *       isLost}, and {@code isUndetermined} for a further positive quantity.
 *   <li>Ask {@link Convergence} whether the step that remains is negligible.
 *   <li>Ask {@link NoiseTest} about the residuals: {@code exceedsNoise} for independent readings,
 *       or {@code isGross} and {@code isHarmful} for the smooth part of series in time.
 *   <li>Ask {@link RealMaterial} whether any material has the λ that was found.
 *   <li>Build the whole band, with stated uncertainties, the mesh and the misfit in it, and ask
 *       {@link Precision} for its {@code width}.
 *   <li>Put the answers in a {@link FitEvidence}. Its {@link Ruling} has the verdict; switch on it
 *       for the message. An accepted curve is given only over {@code Precision.supported}.
 *   <li>After a misfit, name a sensor only if {@link BadSensor} does.
 * </ol>
 *
 * <p>The result is an {@link io.lambdarig.solver.result.Estimate}. Whatever the band leaves out
 * goes in its {@code takenAsExact}; {@link Assumptions} has the entries that all kinds share.
 */
@NullMarked
package io.lambdarig.solver.internal.verdict;

import org.jspecify.annotations.NullMarked;
