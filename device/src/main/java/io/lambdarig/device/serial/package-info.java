/** Instruments on a serial port or a TCP socket: supplies, boards, a scanner and Modbus modules. */
@NullMarked
package io.lambdarig.device.serial;

import org.jspecify.annotations.NullMarked;
