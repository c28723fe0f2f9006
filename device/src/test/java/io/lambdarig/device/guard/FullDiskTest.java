package io.lambdarig.device.guard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.device.Clock;
import io.lambdarig.device.Heater;
import io.lambdarig.device.pi.Board;
import io.lambdarig.device.pi.HeatingElement;
import io.lambdarig.device.serial.SerialLibrary;
import io.lambdarig.testkit.Jvm;
import io.lambdarig.testkit.Needs;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Switching off needs no free disk. Each JVM here has no folder that it could write to. */
@EnabledOnOs(OS.LINUX)
class FullDiskTest {
  private static final Path SHIPPED = Needs.root().resolve("device/target/native");

  @TempDir Path folder;

  static final class SerialPorts {
    private SerialPorts() {}

    public static void main(String[] arguments) throws Exception {
      SerialLibrary.load();
      System.out.println(Files.readString(Path.of("/proc/self/maps")));
    }
  }

  static final class RelayGuard {
    private RelayGuard() {}

    public static void main(String[] arguments) throws InterruptedException {
      Heater relay =
          Board.real(Clock.SYSTEM).relayHeater(17, 1, new HeatingElement(12, 6, Optional.empty()));
      PrintWriter messages = new PrintWriter(System.err, true, UTF_8);
      // Dismissed at once, it would touch no pin even if it did get ready.
      InputStream release = new ByteArrayInputStream(new byte[] {Word.RELEASE});
      System.exit(Guard.serve(List.of(arguments), words -> relay, release, System.out, messages));
    }
  }

  @Test
  void serialPortsAndTheCLibraryLoadFromTheShippedCopies() throws Exception {
    assertThat(output(start(List.of(), SerialPorts.class), 0))
        .containsPattern("/native/jSerialComm/Linux/.*/libjSerialComm.so")
        .containsPattern("/native/jna/.*/libjnidispatch.so");
  }

  /** A PC cannot load ARM code, so the failure shows when Pi4J tried, and which file. */
  @Test
  @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
  void aRelaysGuardLoadsTheShippedLibgpiodBeforeItAllowsHeat() throws Exception {
    Process guard = start(List.of("-Dos.arch=aarch64"), RelayGuard.class, Guard.WATCH, 0);
    assertThat(output(guard, 1))
        .contains("guard: The library for GPIO pins", "/native/pi4j/aarch64/libgpiod.so");
  }

  /** The numbers are the ELF standard's for the processor. */
  @ParameterizedTest
  @CsvSource({"aarch64, linux-aarch64, armv8_64, 183", "armhf, linux-arm, armv7hf, 40"})
  void everyLibraryIsShippedForBothKindsOfPi(String pi4j, String jna, String serial, short machine)
      throws Exception {
    for (String library :
        List.of(
            "pi4j/" + pi4j + "/libgpiod.so",
            "pi4j/" + pi4j + "/libpi4j-gpiod.so",
            "pi4j/" + pi4j + "/libpi4j-linuxfs.so",
            "jna/" + jna + "/libjnidispatch.so",
            "jSerialComm/Linux/" + serial + "/libjSerialComm.so")) {
      ByteBuffer elf = ByteBuffer.wrap(Files.readAllBytes(SHIPPED.resolve(library)));
      assertThat(elf.order(ByteOrder.LITTLE_ENDIAN).getShort(18)).as(library).isEqualTo(machine);
    }
  }

  /** Not even root can make a folder below a plain file. */
  private Process start(List<String> options, Class<?> main, Object... arguments) throws Exception {
    Path nowhere = Files.createFile(folder.resolve("file")).resolve("full");
    List<String> all = new ArrayList<>(options);
    all.addAll(List.of("-Djava.io.tmpdir=" + nowhere, "-Duser.home=" + nowhere));
    ProcessBuilder builder = new ProcessBuilder(Jvm.command(all, main, arguments));
    builder.environment().remove("XDG_CACHE_HOME");
    return builder.redirectErrorStream(true).start();
  }

  private static String output(Process process, int status) throws Exception {
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isEqualTo(status);
    return output;
  }
}
