package io.lambdarig.app.web;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.concurrent.Semaphore;

/**
 * The open pages' event streams. Nothing is queued for a page: a few times a second its own thread
 * asks what it has not yet seen. So a slow page skips ahead, and a stalled one holds only itself
 * up.
 */
final class Streams {
  /** Well below the number of threads, so that one is always left for Stop. */
  static final int MOST_STREAMS = 64;

  private static final long PERIOD_MILLIS = 250;

  private final LiveView view;
  private final Semaphore places = new Semaphore(MOST_STREAMS);

  Streams(LiveView view) {
    this.view = view;
  }

  void serve(Request request) throws IOException {
    if (!places.tryAcquire()) {
      throw new Refusal(503, MOST_STREAMS + " pages are open already. Close one, or use MQTT.");
    }
    request.set("X-Accel-Buffering", "no"); // Or nginx would hold the events back.
    try (OutputStream out = request.stream("events")) {
      LiveView.Seen seen = new LiveView.Seen();
      while (!seen.isOver() && !request.isHead()) {
        for (Frame frame : view.await(seen, PERIOD_MILLIS)) {
          frame.writeTo(out);
        }
        out.flush();
      }
    } catch (InterruptedException e) {
      throw new InterruptedIOException("The dashboard is closing.");
    } finally {
      places.release();
    }
  }
}
