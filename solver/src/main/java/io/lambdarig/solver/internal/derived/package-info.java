/** The properties that a result gives beside λ. */
@NullMarked
package io.lambdarig.solver.internal.derived;

import org.jspecify.annotations.NullMarked;
