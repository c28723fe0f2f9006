/**
 * Majchrzak and Freus's steady boundary elements: an unknown edge flux, and λ from inner points.
 */
@NullMarked
package io.lambdarig.solver.plane.bem;

import org.jspecify.annotations.NullMarked;
