/** What a day at the bench needs beside the run itself: forms, series and saved analyses. */
@NullMarked
package io.lambdarig.app.serve.internal;

import org.jspecify.annotations.NullMarked;
