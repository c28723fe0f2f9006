/** Mohebbi's steady problem: λ(T) on a body-fitted elliptic grid. */
@NullMarked
package io.lambdarig.solver.plane.grid;

import org.jspecify.annotations.NullMarked;
