/** The live commands: demo, run and replay. */
@NullMarked
package io.lambdarig.app.live;

import org.jspecify.annotations.NullMarked;
