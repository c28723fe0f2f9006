/** The program's entry point and its list of commands. */
@NullMarked
package io.lambdarig.app;

import org.jspecify.annotations.NullMarked;
