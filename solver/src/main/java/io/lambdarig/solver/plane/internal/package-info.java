/** The linear algebra that the 2-D solvers' error bars share. Any release may change it. */
@NullMarked
package io.lambdarig.solver.plane.internal;

import org.jspecify.annotations.NullMarked;
