package io.lambdarig.device.serial;

import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.parallel.Execution;

/** A test that waits on a real pseudo-terminal or socket, beside the others of its class. */
@Retention(RetentionPolicy.RUNTIME)
@Execution(CONCURRENT)
@EnabledOnOs(OS.LINUX)
@interface OnPort {}
