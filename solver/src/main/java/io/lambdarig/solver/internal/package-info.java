/** The mark for what is public only to cross a package. */
@NullMarked
package io.lambdarig.solver.internal;

import org.jspecify.annotations.NullMarked;
