/** The {@code simulate} command. */
@NullMarked
package io.lambdarig.app.simulate;

import org.jspecify.annotations.NullMarked;
