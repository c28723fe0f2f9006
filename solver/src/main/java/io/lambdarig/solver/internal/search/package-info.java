/** Finds the optimum. Not for use outside LambdaRig. */
@NullMarked
package io.lambdarig.solver.internal.search;

import org.jspecify.annotations.NullMarked;
