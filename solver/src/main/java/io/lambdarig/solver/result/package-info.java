/** What an identification reports. */
@NullMarked
package io.lambdarig.solver.result;

import org.jspecify.annotations.NullMarked;
