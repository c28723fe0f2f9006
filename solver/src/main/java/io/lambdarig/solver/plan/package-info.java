/** Chooses the heating: before a run from a guess at λ, and during one from the live estimate. */
@NullMarked
package io.lambdarig.solver.plan;

import org.jspecify.annotations.NullMarked;
