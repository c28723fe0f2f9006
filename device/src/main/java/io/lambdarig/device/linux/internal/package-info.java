/** Sensors that a Linux driver shows as files: IIO, hwmon and 1-Wire. */
@NullMarked
package io.lambdarig.device.linux.internal;

import org.jspecify.annotations.NullMarked;
