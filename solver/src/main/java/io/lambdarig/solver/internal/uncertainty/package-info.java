/** How well an optimum fixes λ. Not for use outside LambdaRig. */
@NullMarked
package io.lambdarig.solver.internal.uncertainty;

import org.jspecify.annotations.NullMarked;
