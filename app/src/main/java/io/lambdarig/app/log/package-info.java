/** Turns a log into the rig's readings, and shows how a log is read. */
@NullMarked
package io.lambdarig.app.log;

import org.jspecify.annotations.NullMarked;
