package io.lambdarig.app.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambdarig.app.Invocation;
import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.web.Client.Answer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where the dashboard listens, and whom it lets in. */
class AccessTest {
  private static final String TOKEN = "0123456789abcdef+&=%";
  private static final String START = "{\"id\": \"1\", \"command\": \"start\", \"token\": \"t\"}";

  @TempDir Path folder;

  @Test
  void itListensOnLoopbackAndMovesOnlyFromAPortThatNobodyNamed() {
    try (StandIn first = new StandIn();
        StandIn second = new StandIn(first.client.port(), Map.of())) {
      assertThat(first.dashboard.address().getAddress().isLoopbackAddress()).isTrue();
      assertThat(first.client.get("/", "Host: localhost:9000").status()).isEqualTo(200);
      assertThat(second.err.toString()).contains(second.client.address(), "is taken");
      assertThatThrownBy(() -> new StandIn(0, Map.of(), "--http-port=" + first.client.port()))
          .isInstanceOf(BadInput.class)
          .hasMessageContaining("--http-port");
    }
  }

  @Test
  void badOptionsAreRefusedBeforeAnyRun() throws IOException {
    Path weak = Files.writeString(folder.resolve("token.txt"), "secret");
    Map.of(
            "--http-host=0.0.0.0",
            "needs a token",
            "--http-name=rig.example",
            "needs a token",
            "--http-port=70000",
            "65535",
            "--http-token-file=" + weak,
            "16 to 256")
        .forEach(
            (option, words) ->
                Invocation.of("demo", "--runs", folder.resolve("runs"), option).wasRefused(words));
    assertThat(folder.resolve("runs")).doesNotExist();
  }

  @Test
  void withATokenNothingIsServedWithoutIt() {
    try (StandIn rig = new StandIn(0, Map.of(DashboardOptions.TOKEN_VARIABLE, TOKEN))) {
      for (String path : List.of("/", "/api/state", "/api/events", "/api/runs", "/assets/dom.js")) {
        assertThat(rig.client.get(path).status()).as(path).isEqualTo(401);
      }
      String bearer = "Authorization: Bearer " + TOKEN;
      assertThat(rig.client.command(START).status()).isEqualTo(401);
      assertThat(rig.client.command(START, bearer + "x").status()).isEqualTo(401);
      assertThat(rig.client.command(START, bearer, "Origin: null").status()).isEqualTo(403);
      assertThat(rig.starts).hasValue(0);
      assertThat(rig.client.command(START, bearer).status()).isEqualTo(200);
      assertThat(rig.starts).hasValue(1);
      assertThat(rig.err.toString()).doesNotContain(TOKEN);
    }
  }

  @Test
  void theFormTradesTheTokenForACookie() throws IOException {
    Path file = Files.writeString(folder.resolve("token.txt"), "\uFEFF" + TOKEN + "\r\n");
    try (StandIn rig =
        new StandIn(0, Map.of(), "--http-token-file=" + file, "--http-name=Rig.example")) {
      Answer wrong = rig.client.ask("POST /login", "token=0123456789abcdef");
      assertThat(wrong.status()).isEqualTo(401);
      assertThat(wrong.head()).doesNotContainIgnoringCase("Set-Cookie");
      Answer right = rig.client.ask("POST /login", "token=0123456789abcdef%2B%26%3D%25");
      assertThat(right.head()).contains("HttpOnly").doesNotContain(TOKEN);
      String cookie = right.head().replaceFirst("(?is).*Set-(Cookie: [^;]*).*", "$1");
      assertThat(rig.client.get("/api/state", cookie, "Host: rig.example").status()).isEqualTo(200);
      assertThat(rig.client.get("/api/state", cookie + "0").status()).isEqualTo(401);
    }
  }
}
