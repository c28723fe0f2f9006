/** The released name of {@code problem = "block"}. */
@NullMarked
package io.lambdarig.app.solve.block;

import org.jspecify.annotations.NullMarked;
