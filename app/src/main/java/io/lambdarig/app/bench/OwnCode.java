package io.lambdarig.app.bench;

import io.lambdarig.device.InstrumentException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Calls a user's driver, and names its mistakes as its own and not as LambdaRig's. */
record OwnCode(Class<?> driver) {
  interface Query<T> {
    @Nullable T ask() throws InstrumentException;
  }

  interface Action {
    void run() throws InstrumentException;
  }

  <T> T ask(String method, Query<T> query) throws InstrumentException {
    T answer;
    try {
      answer = query.ask();
    } catch (RuntimeException | AssertionError | LinkageError e) {
      String where =
          Arrays.stream(e.getStackTrace())
              .filter(frame -> frame.getClassName().startsWith(driver.getName()))
              .findFirst()
              .map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber())
              .orElse("");
      throw new InstrumentException(
          "The driver " + driver.getName() + " threw " + e + " in " + method + where + ". Mend it.",
          e);
    }
    if (answer == null) {
      throw breach("null from " + method, "Its Javadoc says what to return");
    }
    return answer;
  }

  void run(String method, Action action) throws InstrumentException {
    ask(
        method,
        () -> {
          action.run();
          return true;
        });
  }

  InstrumentException breach(String gave, String remedy) {
    return new InstrumentException(
        "The driver " + driver.getName() + " gave " + gave + ". " + remedy + ".");
  }
}
