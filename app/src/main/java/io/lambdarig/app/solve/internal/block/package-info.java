/** Reads the case file of {@code problem = "block"}, and its readings. */
@NullMarked
package io.lambdarig.app.solve.internal.block;

import org.jspecify.annotations.NullMarked;
