/** Results as files to keep: a printable HTML page, and λ(T) as CSV. */
@NullMarked
package io.lambdarig.app.report;

import org.jspecify.annotations.NullMarked;
