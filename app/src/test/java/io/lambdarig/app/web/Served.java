package io.lambdarig.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.Main;
import io.lambdarig.testkit.Jvm;
import io.lambdarig.testkit.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A live command in a process of its own, with its dashboard on a free port. */
final class Served implements AutoCloseable {
  /** A name that is a formula to a spreadsheet and an element to a browser. */
  static final String ODD_NAME = "=<img src=x>&T1";

  private static final Pattern ADDRESS =
      Pattern.compile("Dashboard: http://127\\.0\\.0\\.1:(\\d+)/");

  final Client client;
  private final Process process;
  private final Path log;

  /** Runs in this folder, so that its runs go to {@code folder/runs}. */
  Served(Path folder, String... args) throws IOException {
    List<String> command = Jvm.command(List.of("-Xmx128m"), Main.class, (Object[]) args);
    command.addAll(List.of("--http-port", "0"));
    log = Files.createTempFile(folder, "terminal", ".txt");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().remove(DashboardOptions.TOKEN_VARIABLE);
    process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    Wait.until("the address", () -> ADDRESS.matcher(terminal()).find() || !process.isAlive());
    Matcher address = ADDRESS.matcher(terminal());
    if (!address.find()) {
      throw new AssertionError("No dashboard was served: " + terminal());
    }
    client = new Client(Integer.parseInt(address.group(1)));
  }

  /** Writes rig.toml: a simulated plate whose run lasts 20 s, with one oddly named sensor. */
  static String rig(Path folder) throws IOException {
    Files.writeString(
        folder.resolve("rig.toml"),
        """
        id = "plate"
        specimen = { thickness_m = 0.02, heat_capacity_j_m3k = 4e6 }
        heater.schedule = [[0, 2e5]]
        sensor = [{ name = "%s", depth_m = 0 }, { name = "T2", depth_m = 0.01 }]
        identify.conductivity = "constant"
        run = { sample_period_s = 0.5, duration_s = 20 }
        simulator = { conductivity_w_mk = 40, initial_temperature_c = 20, noise_k = 0.05 }
        """
            .formatted(ODD_NAME));
    return "rig.toml";
  }

  String terminal() throws IOException {
    return new String(Files.readAllBytes(log), UTF_8);
  }

  /** The state, once the rig is idle. */
  JsonNode idle() {
    Wait.until("an idle rig", () -> state().get("phase").asText().equals("idle"));
    return state();
  }

  JsonNode state() {
    return client.get("/api/state").json();
  }

  /** Sends a start with this form, once the rig is idle or has tripped. */
  Client.Answer start(String form) {
    Wait.until("a rig at rest", () -> state().get("phase").asText().matches("idle|tripped"));
    return client.command(
        "{\"id\": \"1\", \"command\": \"start\", \"token\": %s, \"form\": %s}"
            .formatted(state().get("start_token"), form));
  }

  /** The last result that a start with this form gives. */
  JsonNode measure(String form) {
    Client.Answer answer = start(form);
    assertThat(answer.status()).as(answer.body()).isEqualTo(200);
    idle();
    String folder = client.get("/api/runs?search=_plate").json().at("/runs/0/run").asText();
    return client.get("/api/runs/" + folder + "/result.json").json();
  }

  Client.Answer reset() {
    return reset(state().get("start_token").asText());
  }

  Client.Answer reset(String token) {
    return client.ask("POST /api/reset", "{\"token\": \"" + token + "\"}");
  }

  /** Its exit status, once it has ended. */
  int status() {
    Wait.until("the command to end", () -> !process.isAlive());
    return process.exitValue();
  }

  /** Kills it, so that it says no goodbye. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
