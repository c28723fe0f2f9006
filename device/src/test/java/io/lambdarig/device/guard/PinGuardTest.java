package io.lambdarig.device.guard;

import static io.lambdarig.testkit.Signal.signal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import io.lambdarig.testkit.Controller;
import io.lambdarig.testkit.Wait;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A PWM channel and a GPIO line keep their state when their process dies unless a guard acts. */
@EnabledOnOs(OS.LINUX)
class PinGuardTest {
  @TempDir Path folder;

  @Execution(CONCURRENT)
  @ParameterizedTest
  @CsvSource({"pwm, KILL", "pwm, STOP", "relay, KILL", "relay, STOP"})
  void theHeaterIsOffWithinFiveSeconds(String driver, String signal) throws Exception {
    Path channel = Files.createDirectories(folder.resolve("pwmchip0/pwm0"));
    Files.writeString(channel.resolveSibling("npwm"), "4");
    for (String file : List.of("period", "duty_cycle", "enable", "polarity")) {
      Files.writeString(channel.resolve(file), "0");
    }
    Path output =
        driver.equals("pwm")
            ? channel.resolve("duty_cycle")
            : Files.writeString(folder.resolve("gpio17"), "0");
    try (Controller controller = new Controller(folder, Map.of(), PinController.class, driver)) {
      controller.awaitHeat(() -> Files.readString(output).startsWith("1"));
      long start = System.nanoTime();
      signal(signal, controller.pid());
      Wait.until("the heater to go off", () -> Files.readString(output).equals("0"));
      double seconds = (System.nanoTime() - start) / 1e9;
      System.out.printf(Locale.ROOT, "SIG%s on %s: off after %.2f s%n", signal, driver, seconds);
      assertThat(seconds).isLessThan(5);

      assertThat(controller.status()).isEqualTo(128 + 9);
      controller.awaitGuardsEnd();
      assertThat(controller.output()).contains("is now off");
      assertThat(output).hasContent("0");
      assertThat(channel.resolve("enable")).hasContent(driver.equals("pwm") ? "1" : "0");
    }
  }
}
