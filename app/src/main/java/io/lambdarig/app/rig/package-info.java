/** The rig file: reading it, checking it and writing it back. */
@NullMarked
package io.lambdarig.app.rig;

import org.jspecify.annotations.NullMarked;
