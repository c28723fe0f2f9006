/** What the commands that read logs and readings share. No part of the stable interface. */
@NullMarked
package io.lambdarig.app.log.internal;

import org.jspecify.annotations.NullMarked;
