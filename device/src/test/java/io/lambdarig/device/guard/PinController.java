package io.lambdarig.device.guard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputBase;
import com.pi4j.io.gpio.digital.DigitalOutputConfig;
import com.pi4j.io.gpio.digital.DigitalOutputProviderBase;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.plugin.linuxfs.provider.pwm.LinuxFsPwmProvider;
import io.lambdarig.device.Clock;
import io.lambdarig.device.Heater;
import io.lambdarig.device.pi.Board;
import io.lambdarig.device.pi.HeatingElement;
import io.lambdarig.device.run.Watchdog;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A guarded controller whose pins are files in its working folder, so that they outlive it as a
 * Pi's do. PWM is Pi4J's own sysfs provider.
 */
final class PinController {
  private PinController() {}

  public static void main(String[] arguments) throws Exception {
    Heater heater = heater(List.of(arguments));
    heater.open();
    GuardProcess guard =
        new GuardProcess(new GuardLaunch(ItsGuard.class, List.of(arguments)), Watchdog.NONE);
    guard.arm();
    while (true) {
      guard.beat();
      heater.deliver(heater.maxWatts());
      Thread.sleep(100);
    }
  }

  static final class ItsGuard {
    private ItsGuard() {}

    public static void main(String[] arguments) throws InterruptedException {
      PrintWriter messages = new PrintWriter(System.err, true, UTF_8);
      System.exit(
          Guard.serve(List.of(arguments), PinController::heater, System.in, System.out, messages));
    }
  }

  private static Heater heater(List<String> words) {
    Board board = board(Path.of("").toAbsolutePath(), Clock.SYSTEM);
    HeatingElement element = new HeatingElement(12, 6, Optional.empty());
    return words.get(0).equals("pwm")
        ? board.pwmHeater(12, OptionalInt.empty(), 1000, element)
        : board.relayHeater(17, 1, element);
  }

  static Board board(Path folder, Clock clock) {
    return Board.simulated(
        clock,
        () -> null,
        () -> null,
        () -> LinuxFsPwmProvider.newInstance(folder.toString(), 0),
        () -> new FileLines(folder));
  }

  /** Like the kernel, it gives a line to one process at a time, until that process ends. */
  private static final class FileLines extends DigitalOutputProviderBase {
    private final Path folder;

    FileLines(Path folder) {
      super("file-gpio", "GPIO in files");
      this.folder = folder;
    }

    @Override
    public DigitalOutput create(DigitalOutputConfig config) {
      FileChannel file = claim(folder.resolve("gpio" + config.address()));
      return new DigitalOutputBase(this, config) {
        @Override
        public DigitalOutput state(DigitalState level) {
          try {
            file.write(ByteBuffer.wrap(level.isHigh() ? new byte[] {'1'} : new byte[] {'0'}), 0);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          return super.state(level);
        }
      };
    }

    private static FileChannel claim(Path line) {
      try {
        FileChannel file = FileChannel.open(line, CREATE, WRITE);
        if (file.tryLock() == null) {
          file.close();
          throw new IOException("Device or resource busy");
        }
        return file;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
