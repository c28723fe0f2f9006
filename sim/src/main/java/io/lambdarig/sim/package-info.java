/** What simulated instruments ask of a simulated specimen. */
@NullMarked
package io.lambdarig.sim;

import org.jspecify.annotations.NullMarked;
