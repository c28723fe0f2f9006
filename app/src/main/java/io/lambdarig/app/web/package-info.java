/** The dashboard: a page that shows a rig live, starts and stops it, and serves its past runs. */
@NullMarked
package io.lambdarig.app.web;

import org.jspecify.annotations.NullMarked;
