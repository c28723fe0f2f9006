/** The link to an MQTT broker. Whatever the broker does, no caller waits for it unasked. */
@NullMarked
package io.lambdarig.protocol.mqtt;

import org.jspecify.annotations.NullMarked;
