/** What the instruments' models share. Any release may change it. */
@NullMarked
package io.lambdarig.sim.internal;

import org.jspecify.annotations.NullMarked;
