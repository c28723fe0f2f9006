/** What a fit is given: the runs, and the unknowns. Not for use outside LambdaRig. */
@NullMarked
package io.lambdarig.solver.internal.experiment;

import org.jspecify.annotations.NullMarked;
