package io.lambdarig.app.live;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns SIGINT, SIGTERM and SIGHUP into a call while it is open, so that a run ends by its ordinary
 * path. A shutdown hook would not do: jSerialComm's own hook closes the ports meanwhile, and the
 * command that switches a supply off is lost.
 *
 * <p>The JDK keeps sun.misc.Signal for this use, but javac warns of it, hence the reflection.
 */
final class Signals implements AutoCloseable {
  private final Method handle;
  private final Map<Object, Object> earlier = new LinkedHashMap<>();

  Signals(Runnable action) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
      handle = signal.getMethod("handle", signal, handlerType);
      MethodHandle run =
          MethodHandles.publicLookup()
              .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
              .bindTo(action);
      Object handler =
          MethodHandleProxies.asInterfaceInstance(
              handlerType, MethodHandles.dropArguments(run, 0, signal));
      boolean windows = System.getProperty("os.name", "").startsWith("Windows");
      for (String name : windows ? List.of("INT", "TERM") : List.of("INT", "TERM", "HUP")) {
        Object one = signal.getConstructor(String.class).newInstance(name);
        earlier.put(one, handle.invoke(null, one, handler));
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("This Java cannot catch signals; start it without -Xrs.", e);
    }
  }

  @Override
  public void close() {
    try {
      for (Map.Entry<Object, Object> one : earlier.entrySet()) {
        handle.invoke(null, one.getKey(), one.getValue());
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
