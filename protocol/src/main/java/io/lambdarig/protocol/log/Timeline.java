package io.lambdarig.protocol.log;

/** Gives each row its time, in the order of the file. */
interface Timeline {
  /** NaN if the row has no readable time. */
  double seconds(Row row) throws LogException;

  /** The row's time as it is written. */
  String text(Row row);

  /** How the times are read, such as "column 1, in ms". */
  String description();

  /** Whether 0 is the first row, rather than a zero that the file states. */
  boolean countsFromFirstRow();
}
