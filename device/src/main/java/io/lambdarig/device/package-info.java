/**
 * What a run asks of its instruments. A driver implements {@code Heater} or {@code Thermometer}.
 */
@NullMarked
package io.lambdarig.device;

import org.jspecify.annotations.NullMarked;
