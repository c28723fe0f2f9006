/** What the run loop asks of a heater, a thermometer and a clock. */
@NullMarked
package io.lambdarig.device;

import org.jspecify.annotations.NullMarked;
