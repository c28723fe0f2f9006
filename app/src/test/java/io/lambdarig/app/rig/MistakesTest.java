package io.lambdarig.app.rig;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.app.Invocation;
import io.lambdarig.app.check.BenchChecks;
import io.lambdarig.app.cli.BadInput;
import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MistakesTest {
  private static final List<UnaryOperator<String>> SLIPS =
      List.of(
          line -> line.replaceFirst("= .*", "= [true]"),
          line -> line.replaceFirst("= .*", "= -300"),
          line -> line.replaceFirst("= .*", "= 'nonsense'"),
          line -> line.replaceFirst("(\\w)(\"? =|]+ *(#.*)?$)", "$1$1$2"),
          line -> line.replaceFirst("^\\S+ =", "zzz ="),
          line -> line.startsWith("[") ? line : "");

  /** With -DallExamples=true, every rig among them. */
  static Stream<String> examples() {
    return Boolean.getBoolean("allExamples")
        ? Stream.of(
            "acrylic",
            "ceramic",
            "pi-acrylic",
            "pi-needle",
            "pi-relay",
            "plate-on-foam",
            "real-bench",
            "rod",
            "serial-board",
            "serial-modbus",
            "serial-scanner",
            "steel",
            "flash")
        : Stream.of("pi-needle", "serial-scanner");
  }

  /** The lines of the refusal without its heading; none if the file is sound. */
  private static List<String> errors(List<String> lines) {
    try {
      Rig.parse(Path.of("rig.toml"), String.join("\n", lines), List.of(), BenchChecks.ALL);
      return List.of();
    } catch (BadInput refusal) {
      return String.valueOf(refusal.getMessage())
          .lines()
          .filter(line -> !line.endsWith("errors:"))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void oneSlipIsOneError(String example) throws IOException {
    List<String> sound = Files.readAllLines(Needs.root().resolve("examples/" + example + ".toml"));
    assertThat(errors(sound)).isEmpty();
    List<String> echoes = new ArrayList<>();
    int refused = 0;
    for (int index = 0; index < sound.size(); index++) {
      for (UnaryOperator<String> slip : SLIPS) {
        List<String> lines = new ArrayList<>(sound);
        String line = slip.apply(sound.get(index));
        if (line.equals(lines.set(index, line)) || sound.get(index).startsWith("#")) {
          continue;
        }
        List<String> errors = errors(lines);
        refused += errors.isEmpty() ? 0 : 1;
        // Each line that still has a sensor's old name is an error of its own.
        if (errors.size() > 1 && !line.matches("name = [-'].*")) {
          echoes.add(line + " in place of " + sound.get(index) + ": " + errors + "\n");
        }
      }
    }
    assertThat(echoes).isEmpty();
    assertThat(refused).isGreaterThan(50);
  }

  @Test
  void aRunListsEveryErrorInTheOrderOfTheFile(@TempDir Path folder) throws IOException {
    String text =
        """
        id = "my rig"  #!
        [specimen]
        thicknes_m = 0.01  #!
        material = "acrylic"  #!
        [back]
        emissivity = 3  #!
        [heater]  #! No resistance.
        driver = "pwm"
        gpio = 11  #!
        supply_v = "12 V"  #!
        area_m2 = 0.02
        schedule_w = [[0, 5], [0, 6]]  #!
        [[sensor]]
        name = "a"
        depth_m = -1  #!
        driver = "max31856"
        chip_select = 9  #!
        [[sensor]]  #! No depth.
        name = "b"
        driver = "max31856"
        chip_select = 1
        thermocouple = "Q"  #!
        [uncertainty]
        "heater.gian" = 0.1  #!
        [limits]  #! No temperature.
        max_duration_s = -4  #!
        [mqtt]
        password = "hunter2"  #!
        remote_start = "yes"  #!
        [simulator]
        "back.emissivity" = 7  #!
        """;
    Path file = Files.writeString(folder.resolve("rig.toml"), text);
    Invocation run = Invocation.of("run", file);
    run.wasRefused("has 18 errors", "Did you mean pmma?", "from 0 to specimen.thickness_m.");
    List<String> lines = text.lines().toList();
    assertThat(
            run.err().lines().skip(1).map(line -> line.replaceFirst(".*?, line (\\d+):.*", "$1")))
        .containsExactlyElementsOf(
            IntStream.range(0, lines.size())
                .filter(index -> lines.get(index).contains("#!"))
                .mapToObj(index -> String.valueOf(index + 1))
                .toList());
    assertThat(run.err()).doesNotContain("hunter2", "stand-in");
  }

  @Test
  void aFileOfNothingButErrorsIsCutShort() {
    List<String> lines = IntStream.range(0, 500).mapToObj(n -> "key" + n + " = 1").toList();
    assertThat(errors(lines)).hasSize(30);
  }
}
