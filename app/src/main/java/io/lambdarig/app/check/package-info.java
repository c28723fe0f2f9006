/** The check command. */
@NullMarked
package io.lambdarig.app.check;

import org.jspecify.annotations.NullMarked;
