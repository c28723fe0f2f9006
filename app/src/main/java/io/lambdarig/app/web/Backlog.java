package io.lambdarig.app.web;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The newest frames of one kind, of which a page wants every one. */
final class Backlog {
  private final int most;
  private final Deque<Frame> frames = new ArrayDeque<>();
  private long count;

  Backlog(int most) {
    this.most = most;
  }

  void add(Frame frame) {
    if (frames.size() == most) {
      frames.remove();
    }
    frames.add(frame);
    count++;
  }

  void clear() {
    frames.clear();
  }

  /** Adds those that came after a page had seen so many, and returns how many it has seen now. */
  long news(long seen, List<Frame> news) {
    long unseen = Math.min(frames.size(), count - seen);
    frames.stream().skip(frames.size() - unseen).forEach(news::add);
    return count;
  }
}
