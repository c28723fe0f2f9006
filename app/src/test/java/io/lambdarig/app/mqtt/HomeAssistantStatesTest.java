package io.lambdarig.app.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.Invocation;
import io.lambdarig.protocol.message.Sample;
import io.lambdarig.protocol.message.Stamp;
import io.lambdarig.testkit.Mosquitto;
import io.lambdarig.testkit.Needs;
import io.lambdarig.testkit.Subscriber;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each state stays as last known, for as long as it is true. */
class HomeAssistantStatesTest {
  private static final String TEMPERATURE = "sample_T_1_c";
  private static final double NOTHING_NEW = Double.NaN;

  @TempDir Path folder;
  private HomeAssistantModel assistant;
  private Mosquitto broker;
  private Subscriber user;

  @BeforeEach
  void start() throws IOException {
    assistant = new HomeAssistantModel();
    broker = Mosquitto.start(folder);
    user = new Subscriber(broker.port(), "#");
  }

  @AfterEach
  void stop() throws Exception {
    for (AutoCloseable started : new AutoCloseable[] {user, broker, assistant}) {
      if (started != null) {
        started.close();
      }
    }
  }

  private StandInRig connect(int publishPeriodSeconds) {
    String period = "publish_period_s = " + publishPeriodSeconds;
    StandInRig rig = StandInRig.at(broker.url(), "home_assistant = true", period);
    user.awaitLatest("/status", "online"::equals);
    return rig;
  }

  private static void sample(StandInRig rig, int second, double flux, double celsius, boolean ok) {
    OptionalDouble none = OptionalDouble.empty();
    Sample.Channel channel =
        new Sample.Channel("T_1", Double.isNaN(celsius) ? none : OptionalDouble.of(celsius), ok);
    Stamp stamp = new Stamp(0, second, "r", second);
    rig.telemetry.publish(new Sample(stamp, OptionalDouble.of(flux), none, List.of(channel)));
  }

  private void finish(StandInRig rig) {
    rig.finish("r");
    user.await("/result", 1);
  }

  private List<String> history(String entity, double thenSeconds) throws IOException {
    JsonNode device = Schemas.parse(user.await("/config", 1));
    return assistant.history(device, entity, user.messages(""), thenSeconds);
  }

  @Test
  void aSlowBoardDoesNotFlickerAndADeadProbeDoesNotStay() throws IOException {
    try (StandInRig rig = connect(0)) {
      for (int second = 0; second < 9; second++) {
        sample(rig, second, 100, second % 3 == 0 ? 20 + second : NOTHING_NEW, true);
      }
      sample(rig, 9, 100, NOTHING_NEW, false);
      sample(rig, 10, 100, NOTHING_NEW, true);
      finish(rig);
      assertThat(history(TEMPERATURE, 0)).containsExactly("20.0", "23.0", "26.0", "unknown");
    }
  }

  @Test
  void aLongPublishPeriodLetsNothingExpireOrHideUntilTheRunIsOver() throws IOException {
    try (StandInRig rig = connect(120)) {
      // The board answers at even seconds, so never in a later period's first sample, which may
      // come up to a hundredth of the period early: at 119, 239 and 359 s.
      for (int second = 0; second <= 400; second++) {
        boolean ok = second != 300;
        sample(rig, second, second < 150 ? 100 : 0, second % 2 == 0 ? second : NOTHING_NEW, ok);
      }
      finish(rig);
      assertThat(history(TEMPERATURE, 0))
          .containsExactly("0.0", "120.0", "150.0", "240.0", "unknown", "302.0", "360.0", "400.0");
      assertThat(BrokerContract.sequences(user, "/sample")).contains(150).hasSizeLessThan(12);
      assertThat(history("sample_flux_w_m2", 361)).containsExactly("100.0", "0.0", "unavailable");
    }
  }

  @Test
  void theLastResultOutlivesItsRigAndNothingElseDoes() throws IOException {
    Path steel = Needs.root().resolve("examples/steel.toml");
    JsonNode result =
        Invocation.of(
                "run",
                steel,
                "--speed=max",
                "--json",
                "--set=mqtt.home_assistant=true",
                "--set=mqtt.publish_period_s=120",
                "--runs=" + folder,
                "--broker=" + broker.url())
            .succeeded()
            .json();
    user.awaitLatest("/status", "offline"::equals);
    double lambda = result.get("lambda_mid_w_mk").doubleValue();
    assertThat(history("result_lambda_mid_w_mk", 1e6)).map(Double::valueOf).containsExactly(lambda);
    assertThat(history("result_verdict", 1e6)).containsExactly("ok");
    assertThat(history("result_diffusivity_mid_m2_s", 1e6))
        .map(Double::valueOf)
        .containsExactly(result.get("diffusivity_mid_m2_s").doubleValue());
    assertThat(history("estimate_lambda_mid_w_mk", 0))
        .endsWith(Double.toString(lambda), "unavailable");
    for (String entity : List.of("sample_T1_c", "sample_flux_w_m2", "state_phase", "heater")) {
      assertThat(history(entity, 0)).as(entity).endsWith("unavailable").doesNotContain("unknown");
    }
  }
}
