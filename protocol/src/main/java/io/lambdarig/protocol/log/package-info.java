/** Reads logs as people and data loggers save them, and writes LambdaRig's own. */
@NullMarked
package io.lambdarig.protocol.log;

import org.jspecify.annotations.NullMarked;
