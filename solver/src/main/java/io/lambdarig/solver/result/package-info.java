/** What an identification reports, or why it cannot begin. */
@NullMarked
package io.lambdarig.solver.result;

import org.jspecify.annotations.NullMarked;
