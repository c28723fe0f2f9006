/** Finds a slab's conductivity from readings, in batch or sample by sample. */
@NullMarked
package io.lambdarig.solver.identify;

import org.jspecify.annotations.NullMarked;
