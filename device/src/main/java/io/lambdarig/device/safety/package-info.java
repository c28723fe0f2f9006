/** The interlocks: rules that judge readings and power, with no I/O and no identifier. */
@NullMarked
package io.lambdarig.device.safety;

import org.jspecify.annotations.NullMarked;
