/** The one-dimensional specimen: its description, its readings and its heat equation. */
@NullMarked
package io.lambdarig.solver.slab;

import org.jspecify.annotations.NullMarked;
