/**
 * Turns a block's readings into what {@code solver.block} fits: its faces, its start and the doubts
 * about both. Any release may change it.
 */
@NullMarked
package io.lambdarig.solver.internal.block;

import org.jspecify.annotations.NullMarked;
