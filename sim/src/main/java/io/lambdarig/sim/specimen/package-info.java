/**
 * The simulated specimen. Its heat solver shares neither code nor method with the identifier's, so
 * that a mistake in one cannot cancel in the other.
 */
@NullMarked
package io.lambdarig.sim.specimen;

import org.jspecify.annotations.NullMarked;
