package io.lambdarig.protocol.message;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lambdarig.protocol.message.Sample.Channel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MessageJsonTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Stamp STAMP = new Stamp(1_767_225_600_123L, 412, "r17", 41.2);
  private static final List<Curve.Point> POINTS =
      List.of(
          new Curve.Point(20, 50.2, 0.3, 0.7),
          new Curve.Point(50, 50.5, 0.1, 0.4),
          new Curve.Point(90, 50.9, 0.3, 0.8));

  private static Findings findings(Optional<Curve> curve) {
    return new Findings(
        "ok",
        "Fine.",
        List.of("b3 is weak."),
        101,
        4,
        OptionalDouble.of(0.5),
        curve,
        List.of(new Findings.Measured("heater.gain", 0.97, 0.01)),
        List.of(new Findings.BudgetLine("fit", OptionalDouble.empty(), 0.2, 0.004, 1)),
        List.of(new Findings.SensorFit("T1", 0.5, 0.5, 2, 88.5)));
  }

  private static Curve linear() {
    return new Curve(
        List.of(50.0, 0.01),
        List.of(),
        List.of(List.of(4.0, -1.0), List.of(-1.0, 9.0)),
        20,
        90,
        POINTS);
  }

  private static JsonNode result(Optional<Curve> curve) throws IOException {
    return JSON.readTree(new Result("a", "1", Optional.empty(), findings(curve)).toIndentedJson());
  }

  @ParameterizedTest
  @ValueSource(strings = {"en-US", "de-DE", "tr-TR", "ar-EG"})
  void theBytesAreTheSameInEveryLocale(String language) {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(language));
    try {
      List<Channel> channels = List.of(new Channel("T1", OptionalDouble.of(500.2), true));
      assertThat(
              new Sample(STAMP, OptionalDouble.of(1500), OptionalDouble.empty(), channels).toJson())
          .isEqualTo(
              """
              {"ts":1767225600123,"seq":412,"run":"r17","t_s":41.2,"flux_w_m2":1500.0,\
              "T1_c":500.2,"T1_ok":1}\
              """);
      State idle =
          new State(5, State.Phase.IDLE, Optional.empty(), Optional.empty(), Optional.of("k"));
      assertThat(idle.toJson())
          .isEqualTo("{\"ts\":5,\"phase\":\"idle\",\"heater_on\":0,\"start_token\":\"k\"}");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void aBadReadingHasAFlagAndNoNumberAndSparesTheOthers() {
    List<Channel> channels =
        List.of(
            new Channel("nan", OptionalDouble.of(Double.NaN), true),
            new Channel("stale", OptionalDouble.of(24), false),
            new Channel("slow", OptionalDouble.empty(), true),
            new Channel("good", OptionalDouble.of(25), true));
    OptionalDouble infinite = OptionalDouble.of(Double.POSITIVE_INFINITY);
    assertThat(new Sample(STAMP, infinite, infinite, channels).toJson())
        .endsWith("41.2,\"nan_ok\":0,\"stale_ok\":0,\"slow_ok\":1,\"good_c\":25.0,\"good_ok\":1}");
  }

  @Test
  void aLinearCurveReadsLikeAQuadraticWithZeros() throws IOException {
    JsonNode result = result(Optional.of(linear()));
    assertThat(List.of("b1", "b2", "b3", "b1_sigma", "b2_sigma", "b3_sigma"))
        .map(key -> result.get(key).doubleValue())
        .containsExactly(50.0, 0.01, 0.0, 2.0, 3.0, 0.0);
    assertThat(result.get("covariance"))
        .hasToString("[[4.0,-1.0,0.0],[-1.0,9.0,0.0],[0.0,0.0,0.0]]");
    assertThat(result.get("lambda_mid_w_mk").doubleValue()).isEqualTo(50.5);
    assertThat(result.get("also")).hasToString("{\"heater.gain\":{\"value\":0.97,\"sigma\":0.01}}");
    assertThat(result.has("table")).isFalse();
  }

  @Test
  void aTableHasKnotsInPlaceOfCoefficients() throws IOException {
    Curve table =
        new Curve(
            List.of(50.0, 51.0),
            List.of(20.0, 90.0),
            List.of(List.of(4.0, 0.0), List.of(0.0, 9.0)),
            20,
            90,
            POINTS);
    JsonNode result = result(Optional.of(table));
    assertThat(result.fieldNames()).toIterable().noneMatch(key -> key.matches("b[123].*"));
    assertThat(result.at("/table/1"))
        .hasToString("{\"t_c\":90.0,\"lambda_w_mk\":51.0,\"sigma_w_mk\":3.0}");
    assertThat(result.get("covariance")).hasSize(2);
  }

  @Test
  void withoutACurveNoKeyOfItAppears() throws IOException {
    assertThat(result(Optional.empty()).fieldNames())
        .toIterable()
        .doesNotContain("b1", "t_min_c", "curve", "covariance", "lambda_mid_w_mk", "ts", "ended");
  }

  @Test
  void anEstimateIsFlatAndItsDetailedFormAddsTheListsOfAResult() throws IOException {
    LiveEstimate estimate = new LiveEstimate(STAMP, findings(Optional.of(linear())));
    JsonNode flat = JSON.readTree(estimate.toJson());
    assertThat(flat).allMatch(value -> value.isNumber() || value.isTextual());
    JsonNode detailed = JSON.readTree(estimate.toDetailedJson());
    JsonNode result = result(Optional.of(linear()));
    for (String key : List.of("b1", "curve", "budget", "sensors", "also", "warnings")) {
      assertThat(detailed.get(key)).isEqualTo(result.required(key));
    }
  }

  @Test
  void plainNamesKeepTheirKeysWhateverTheirNeighboursAreCalled() {
    assertThat(SensorKeys.of(List.of("T 1", "T_1", "T.1", "Rückseite", "a'b\"c", "ts")))
        .containsExactly("T_1_2", "T_1", "T_1_3", "Rückseite", "a_b_c", "ts");
  }

  @Test
  void noNamesMakeTwoKeysOfASampleCollide() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    String[] pieces = {"T", "_", "2", " ", "c", "_c", "_ok", "t_s", "\"", "/", "flux_w_m2"};
    for (int trial = 0; trial < 500; trial++) {
      List<String> names = new ArrayList<>();
      while (names.size() < 12) {
        names.add(pieces[random.nextInt(pieces.length)] + pieces[random.nextInt(pieces.length)]);
      }
      OptionalDouble one = OptionalDouble.of(1);
      List<Channel> channels =
          SensorKeys.of(names).stream().map(key -> new Channel(key, one, true)).toList();
      assertThat(JSON.readTree(new Sample(STAMP, one, one, channels).toJson()))
          .as("%s", names)
          .hasSize(6 + 2 * names.size());
    }
  }
}
