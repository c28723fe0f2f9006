/** Logs and run folders, read as the runs of a fit, with what they say of their origin. */
@NullMarked
package io.lambdarig.app.internal.runs;

import org.jspecify.annotations.NullMarked;
