/** What the kinds of problem share. No part of the stable interface. */
@NullMarked
package io.lambdarig.app.solve.internal;

import org.jspecify.annotations.NullMarked;
