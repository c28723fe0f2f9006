/** The drivers that a rig file describes as data. Any release may change them. */
@NullMarked
package io.lambdarig.device.serial.internal.described;

import org.jspecify.annotations.NullMarked;
