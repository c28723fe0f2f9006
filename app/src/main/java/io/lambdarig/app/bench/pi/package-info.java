/** The rig file's keys for instruments on a Raspberry Pi's pins, real or simulated. */
@NullMarked
package io.lambdarig.app.bench.pi;

import org.jspecify.annotations.NullMarked;
