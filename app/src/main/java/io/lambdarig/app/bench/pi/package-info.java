/** The released name of the drivers for a Raspberry Pi's pins. */
@NullMarked
package io.lambdarig.app.bench.pi;

import org.jspecify.annotations.NullMarked;
