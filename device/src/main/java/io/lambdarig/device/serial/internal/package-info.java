/** What the serial drivers are made of: links, dialogues and frames. Any release may change it. */
@NullMarked
package io.lambdarig.device.serial.internal;

import org.jspecify.annotations.NullMarked;
