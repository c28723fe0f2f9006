/** The {@code fit} command. */
@NullMarked
package io.lambdarig.app.fit;

import org.jspecify.annotations.NullMarked;
