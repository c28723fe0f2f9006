/** Faults scripted in time, for every kind of simulated instrument. */
@NullMarked
package io.lambdarig.sim.fault;

import org.jspecify.annotations.NullMarked;
