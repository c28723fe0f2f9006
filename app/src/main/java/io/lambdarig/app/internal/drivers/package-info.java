/**
 * Every driver: its name, its keys, how it is made and its simulated model. It lies below the rig
 * file's reader, which takes its keys from here.
 */
@NullMarked
package io.lambdarig.app.internal.drivers;

import org.jspecify.annotations.NullMarked;
