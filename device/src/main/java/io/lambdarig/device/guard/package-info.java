/** What switches the heater off when the controller cannot: a second process, systemd, a pin. */
@NullMarked
package io.lambdarig.device.guard;

import org.jspecify.annotations.NullMarked;
