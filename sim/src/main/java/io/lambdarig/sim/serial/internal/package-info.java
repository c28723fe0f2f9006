/** Models of the instruments that a rig file describes as data. Any release may change them. */
@NullMarked
package io.lambdarig.sim.serial.internal;

import org.jspecify.annotations.NullMarked;
