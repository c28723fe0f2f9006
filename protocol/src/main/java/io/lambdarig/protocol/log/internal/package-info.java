/** What the readers of logs and of rig files share. No part of the stable interface. */
@NullMarked
package io.lambdarig.protocol.log.internal;

import org.jspecify.annotations.NullMarked;
