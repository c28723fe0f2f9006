/** What the published 1-D methods share, so that each can stand in for the default in a fit. */
@NullMarked
package io.lambdarig.solver.crosscheck;

import org.jspecify.annotations.NullMarked;
