/** Builds the heater and the thermometers that a rig file names. */
@NullMarked
package io.lambdarig.app.bench;

import org.jspecify.annotations.NullMarked;
