/** The live path: sampling, the run folder, identification and publishing. */
@NullMarked
package io.lambdarig.device.run;

import org.jspecify.annotations.NullMarked;
