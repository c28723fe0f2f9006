/** Whether a fit can be trusted, and if not, why. Not for use outside LambdaRig. */
@NullMarked
package io.lambdarig.solver.internal.diagnosis;

import org.jspecify.annotations.NullMarked;
