package io.lambdarig.device.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.Platform;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.internal.NativeLibraries;
import io.lambdarig.device.serial.internal.Deadline;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Loads jSerialComm and undoes its two effects on how the process ends. */
public final class SerialLibrary {
  private static final int SIGHUP = 1;

  /** More than any platform's {@code struct sigaction}, which is only saved and put back. */
  private static final int SIGACTION_BYTES = 512;

  private static final Duration TIME_TO_CLOSE = Duration.ofSeconds(2);

  /** What must reach an instrument before the library lets go of its port. */
  static final Set<Runnable> LAST_WORDS = ConcurrentHashMap.newKeySet();

  private static boolean loaded;

  private SerialLibrary() {}

  /** Call it before any other use of jSerialComm. */
  public static synchronized void load() throws InstrumentException {
    if (loaded) {
      return;
    }
    NativeLibraries.locate();
    try {
      Runnable restoreHangUp = saveHangUpHandler();
      // The library closes every port at exit, racing ordinary hooks; those given here run first.
      SerialPort.addShutdownHook(new Thread(SerialLibrary::beforePortsClose, "serial-exit"));
      restoreHangUp.run();
    } catch (LinkageError e) {
      throw new InstrumentException(
          "The native code for serial ports cannot be loaded. Check that LambdaRig's folder"
              + " lib/native is whole, or that the temporary folder or the home folder has room, is"
              + " writable and is not mounted noexec.",
          e);
    }
    loaded = true;
  }

  /** The library sets SIGHUP to be ignored, so a closed terminal would leave the run heating. */
  private static Runnable saveHangUpHandler() {
    if (!Platform.isLinux()) {
      return () -> {};
    }
    Function sigaction = Function.getFunction(Platform.C_LIBRARY_NAME, "sigaction");
    Memory handler = new Memory(SIGACTION_BYTES);
    sigaction.invokeInt(new Object[] {SIGHUP, null, handler});
    return () -> sigaction.invokeInt(new Object[] {SIGHUP, handler, null});
  }

  private static void beforePortsClose() {
    LAST_WORDS.forEach(Runnable::run);
    // A run that is stopping would otherwise take its closed ports for lost instruments.
    Deadline deadline = Deadline.in(TIME_TO_CLOSE);
    while (SerialLink.anyIsOpen() && !deadline.passed()) {
      Deadline.in(Duration.ofMillis(20)).await();
    }
  }
}
