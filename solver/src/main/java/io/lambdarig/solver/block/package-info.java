/** c(T) and λ(T) of a rectangular block from its transient field, after Zubov. */
@NullMarked
package io.lambdarig.solver.block;

import org.jspecify.annotations.NullMarked;
