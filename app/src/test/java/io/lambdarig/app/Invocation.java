package io.lambdarig.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One command line, run in this process, and what came of it. */
public record Invocation(int status, String out, String err) {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Each argument is used as text, so paths may be passed as they are. */
  public static Invocation of(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Invocation(status, out.toString(), err.toString());
  }

  /** The command, followed by {@code --set} for each override. */
  public static Invocation overriding(List<?> command, String... overrides) {
    List<Object> args = new ArrayList<>(command);
    for (String override : overrides) {
      args.addAll(List.of("--set", override));
    }
    return of(args.toArray());
  }

  /** Checks for exit status 0. */
  public Invocation succeeded() {
    assertThat(status).as("exit status after%n%s%s", out, err).isZero();
    return this;
  }

  public JsonNode json() {
    try {
      return JSON.readTree(out);
    } catch (JsonProcessingException e) {
      throw new AssertionError("Standard output is not JSON: " + out, e);
    }
  }

  /** Checks for exit status 2 with one message that has these parts, and nothing else. */
  public void wasRefused(String... parts) {
    assertThat(status).as("exit status after%n%s%s", out, err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err)
        .containsOnlyOnce("error: ")
        .contains(parts)
        .doesNotContain("Exception", "\tat ");
  }
}
