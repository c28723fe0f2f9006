/** A live command's MQTT side: its settings, the embedded broker and remote commands. */
@NullMarked
package io.lambdarig.app.mqtt;

import org.jspecify.annotations.NullMarked;
