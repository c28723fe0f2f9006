/**
 * What a block's fit is told and what it finds: the faces, the readings and the doubts about both.
 * Not for use outside LambdaRig.
 */
@NullMarked
package io.lambdarig.solver.internal.block;

import org.jspecify.annotations.NullMarked;
