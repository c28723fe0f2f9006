package io.lambdarig.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class MainTest {
  @Test
  void everyCommandHasHelpWithExamplesAndIsInTheManualWithItsOptions() throws IOException {
    String manual = Files.readString(Needs.root().resolve("docs/commands.md"));
    List<String> commands =
        Invocation.of("--help")
            .succeeded()
            .out()
            .lines()
            .filter(line -> line.matches("  [a-z]+ .*"))
            .map(line -> line.strip().split(" ", 2)[0])
            .toList();
    assertThat(commands).contains("fit", "simulate");
    for (String command : commands) {
      String help = Invocation.of(command, "--help").succeeded().out();
      assertThat(help).containsPattern("Examples?:\n  .*lambdarig " + command);
      assertThat(Invocation.of("help", command).out()).isEqualTo(help);
      assertThat(manual).contains("| `" + command);
      Pattern.compile("(?m)^ {6}(--[a-z-]+)")
          .matcher(help)
          .results()
          .forEach(option -> assertThat(manual).contains("`" + option.group(1)));
    }
  }

  @Test
  void noArgumentsListTheCommandsAsBadInput() {
    Invocation none = Invocation.of();
    assertThat(none.status()).isEqualTo(2);
    assertThat(none.err()).contains("Commands:", "simulate");
  }

  @Test
  void aMistypedCommandOrOptionGetsTheNearest() {
    Invocation.of("simulat").wasRefused("Did you mean simulate?");
    Invocation.of("fit", "a", "b", "--jsno").wasRefused("--jsno", "Did you mean --json?");
  }

  @Test
  void whatIsMissingOrSurplusIsNamed() {
    Invocation.of("simulate", "rig.toml").wasRefused("--out", "lambdarig simulate --help");
    Invocation.of("fit").wasRefused("RIG");
    Invocation.of("replay", "a", "b", "c").wasRefused("'c'");
  }
}
