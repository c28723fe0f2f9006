/** Public only to cross packages. It may change in any release. */
@NullMarked
package io.lambdarig.protocol.mqtt.internal;

import org.jspecify.annotations.NullMarked;
