/** The thermometer chips, each of them one class. Any release may change them. */
@NullMarked
package io.lambdarig.device.pi.internal;

import org.jspecify.annotations.NullMarked;
