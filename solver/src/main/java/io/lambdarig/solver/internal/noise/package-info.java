/** How one series scatters, and where it has spikes. Not for use outside LambdaRig. */
@NullMarked
package io.lambdarig.solver.internal.noise;

import org.jspecify.annotations.NullMarked;
