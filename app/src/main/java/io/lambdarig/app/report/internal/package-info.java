/** Shared between LambdaRig's own packages. It may change in any release. */
@NullMarked
package io.lambdarig.app.report.internal;

import org.jspecify.annotations.NullMarked;
