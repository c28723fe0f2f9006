/** Mathematics that the model and the fit share. Not for use outside LambdaRig. */
@NullMarked
package io.lambdarig.solver.internal.math;

import org.jspecify.annotations.NullMarked;
