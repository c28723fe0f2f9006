/** How hot the heated face gets, where no sensor reads it. It may change in any release. */
@NullMarked
package io.lambdarig.solver.internal.face;

import org.jspecify.annotations.NullMarked;
