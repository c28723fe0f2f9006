/** The {@code plan} command, and the rig's keys for automatic heating. */
@NullMarked
package io.lambdarig.app.plan;

import org.jspecify.annotations.NullMarked;
