/** Serial and TCP instruments modelled at the byte level, and the ports that they are played on. */
@NullMarked
package io.lambdarig.sim.serial;

import org.jspecify.annotations.NullMarked;
