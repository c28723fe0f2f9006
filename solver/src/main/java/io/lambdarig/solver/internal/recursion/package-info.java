/** Carries a fit forward row by row. Not for use outside LambdaRig. */
@NullMarked
package io.lambdarig.solver.internal.recursion;

import org.jspecify.annotations.NullMarked;
