/** What {@code benchmarks/run} measures on our side. */
@NullMarked
package io.lambdarig.benchmarks;

import org.jspecify.annotations.NullMarked;
