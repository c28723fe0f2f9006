/** The live commands: demo, run, replay and serve. */
@NullMarked
package io.lambdarig.app.live;

import org.jspecify.annotations.NullMarked;
