/** The command that writes a first rig file. It may change in any release. */
@NullMarked
package io.lambdarig.app.init.internal;

import org.jspecify.annotations.NullMarked;
