package io.lambdarig.protocol.log;

/** A row of readings and its time. */
record Timed(Row row, double seconds) {}
