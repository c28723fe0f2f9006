/** The numbers that a result gives beside its curve. */
@NullMarked
package io.lambdarig.solver.internal.derived;

import org.jspecify.annotations.NullMarked;
