/** Majchrzak, Dziewoński and Jasiński's boundary elements in Kirchhoff's variable. */
@NullMarked
package io.lambdarig.solver.crosscheck.bem;

import org.jspecify.annotations.NullMarked;
