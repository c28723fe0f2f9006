/** Shared between LambdaRig's own packages. It may change in any release. */
@NullMarked
package io.lambdarig.app.bench.internal;

import org.jspecify.annotations.NullMarked;
