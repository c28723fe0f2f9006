/** Material properties as functions of temperature. */
@NullMarked
package io.lambdarig.solver.curve;

import org.jspecify.annotations.NullMarked;
