/** Steady conduction in a flat section: its outline, its readings and the verdict on a fit. */
@NullMarked
package io.lambdarig.solver.plane;

import org.jspecify.annotations.NullMarked;
