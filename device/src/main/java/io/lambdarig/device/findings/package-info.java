/**
 * The bridge from the solver's estimates to the protocol's messages, which know nothing of them.
 */
@NullMarked
package io.lambdarig.device.findings;

import org.jspecify.annotations.NullMarked;
