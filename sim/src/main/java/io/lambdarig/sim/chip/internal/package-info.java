/** The thermometer chips' models, and what they are made from. Any release may change them. */
@NullMarked
package io.lambdarig.sim.chip.internal;

import org.jspecify.annotations.NullMarked;
