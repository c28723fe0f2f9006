package io.lambdarig.solver.identify;

import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.Window;

/**
 * One of several runs on the same specimen and bench.
 *
 * @param slab as the identification's, but with this run's own start, room, held temperatures and
 *     schedule
 * @param window the readings that are scored
 */
public record Run(Slab slab, Recording recording, Window window) {}
