/** What a rig says and is told, as records and as JSON. A value that is not known is left out. */
@NullMarked
package io.lambdarig.protocol.message;

import org.jspecify.annotations.NullMarked;
