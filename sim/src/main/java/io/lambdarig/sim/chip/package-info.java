/**
 * A Raspberry Pi's thermocouple chips, heater switch and power meter, modelled byte for byte behind
 * Pi4J's provider API, so that the real drivers run against them unchanged.
 */
@NullMarked
package io.lambdarig.sim.chip;

import org.jspecify.annotations.NullMarked;
