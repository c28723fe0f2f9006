/** What the 2-D solvers share in working out their error bars. Not for use outside LambdaRig. */
@NullMarked
package io.lambdarig.solver.plane.internal;

import org.jspecify.annotations.NullMarked;
