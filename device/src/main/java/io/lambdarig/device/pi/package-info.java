/**
 * Thermocouple chips, heater switches and power meters on a Raspberry Pi's pins, through Pi4J.
 * {@link io.lambdarig.device.pi.Board} makes them all.
 */
@NullMarked
package io.lambdarig.device.pi;

import org.jspecify.annotations.NullMarked;
