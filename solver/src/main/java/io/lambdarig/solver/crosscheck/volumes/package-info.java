/** Hong and others' θ-weighted finite volumes. */
@NullMarked
package io.lambdarig.solver.crosscheck.volumes;

import org.jspecify.annotations.NullMarked;
