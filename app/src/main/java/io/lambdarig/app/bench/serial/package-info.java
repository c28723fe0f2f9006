/** From the rig file to its serial and TCP instruments: their drivers, and their emulation. */
@NullMarked
package io.lambdarig.app.bench.serial;

import org.jspecify.annotations.NullMarked;
