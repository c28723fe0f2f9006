/** What all commands share: output, errors and exit statuses. */
@NullMarked
package io.lambdarig.app.cli;

import org.jspecify.annotations.NullMarked;
