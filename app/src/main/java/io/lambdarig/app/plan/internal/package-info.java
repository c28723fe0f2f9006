/** Shared between LambdaRig's own packages. It may change in any release. */
@NullMarked
package io.lambdarig.app.plan.internal;

import org.jspecify.annotations.NullMarked;
