/** The {@code emulate} command, which plays a rig's serial, TCP and Linux instruments. */
@NullMarked
package io.lambdarig.app.bench.serial;

import org.jspecify.annotations.NullMarked;
