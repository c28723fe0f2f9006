package io.lambdarig.device.run;

/** How many rows one thread has dealt with, for the threads that follow it. */
final class Cursor {
  private int rows;
  private boolean ended;

  /** Counts these rows as done; {@code last} says that no more will come. */
  synchronized void advance(int rows, boolean last) {
    this.rows = rows;
    ended |= last;
    notifyAll();
  }

  void end() {
    advance(rows(), true);
  }

  synchronized int rows() {
    return rows;
  }

  /** Waits for the row with this index, and returns false if it will never come. */
  synchronized boolean await(int row) throws InterruptedException {
    while (rows <= row && !ended) {
      wait();
    }
    return rows > row;
  }

  /** Waits a little for the row with this index, and returns false if it is still to come. */
  synchronized boolean reached(int row, long millis) throws InterruptedException {
    long deadline = System.nanoTime() + millis * 1_000_000;
    for (long left = millis; rows <= row && !ended && left > 0; ) {
      wait(left);
      left = (deadline - System.nanoTime()) / 1_000_000;
    }
    return rows > row || ended;
  }

  /** Whether the row with this index is known to be the last. */
  synchronized boolean isLast(int row) {
    return ended && row == rows - 1;
  }
}
