/** Nonlinear least squares, for every method. */
@NullMarked
package io.lambdarig.solver.lsq;

import org.jspecify.annotations.NullMarked;
