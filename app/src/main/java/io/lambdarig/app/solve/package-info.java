/** The {@code solve} command, and what its kinds of problem share. */
@NullMarked
package io.lambdarig.app.solve;

import org.jspecify.annotations.NullMarked;
