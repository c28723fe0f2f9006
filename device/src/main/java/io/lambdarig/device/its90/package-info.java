/** Thermocouple voltage and temperature on the International Temperature Scale of 1990. */
@NullMarked
package io.lambdarig.device.its90;

import org.jspecify.annotations.NullMarked;
