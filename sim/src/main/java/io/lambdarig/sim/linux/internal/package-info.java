/** Models of the files that Linux's sensor drivers show. Any release may change them. */
@NullMarked
package io.lambdarig.sim.linux.internal;

import org.jspecify.annotations.NullMarked;
