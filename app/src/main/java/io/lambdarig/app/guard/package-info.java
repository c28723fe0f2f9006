/** The guard's entry point, its place in a run, and the off command. */
@NullMarked
package io.lambdarig.app.guard;

import org.jspecify.annotations.NullMarked;
