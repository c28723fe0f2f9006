/** Parts of messages that are public only to cross packages. */
@NullMarked
package io.lambdarig.protocol.message.internal;

import org.jspecify.annotations.NullMarked;
