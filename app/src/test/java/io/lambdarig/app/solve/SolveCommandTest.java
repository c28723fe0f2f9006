package io.lambdarig.app.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.Invocation;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolveCommandTest {
  private static final Path MOULD = Needs.root().resolve("examples/mould-flux.toml");
  private static final Path PLATE = Needs.root().resolve("examples/plate-two-points.toml");
  private static final Path SECTION = Needs.root().resolve("examples/curved-section.toml");

  @TempDir Path folder;

  private static Invocation solve(Path file, String... settings) {
    return Invocation.overriding(List.of("solve", file, "--json"), settings);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Path edited(Path file, String from, String to) throws IOException {
    assertThat(Files.readString(file)).contains(from);
    return write("case.toml", Files.readString(file).replace(from, to));
  }

  private static void hasCurve(JsonNode result, Polynomial truth) {
    assertThat(result.get("verdict").asText()).isEqualTo("ok");
    assertThat(result.get("curve")).hasSizeGreaterThan(5);
    for (JsonNode point : result.get("curve")) {
      assertThat(point.get("lambda_w_mk").asDouble())
          .isCloseTo(truth.at(point.get("t_c").asDouble()), withinPercentage(0.5));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"sensitivity", "direct", "least-squares", "tikhonov", "energy"})
  void theMouldsFluxesComeBackWithinAMillionth(String method) {
    JsonNode result = solve(MOULD, "identify.method=" + method).succeeded().json();
    assertThat(result.get("flux_w_m2"))
        .hasSize(5)
        .allSatisfy(flux -> assertThat(flux.asDouble()).isCloseTo(3e5, within(0.3)));
  }

  @Test
  void anIgnoredKeyIsNotedOnceThoughDoubtfulPlacesTakeTwoFits() {
    Invocation run =
        solve(
            MOULD,
            "identify.method=least-squares",
            "identify.gamma=1",
            "readings.place_sigma_m=1e-4",
            "mesh.elements=40");
    assertThat(run.err()).contains("Again").containsOnlyOnce("is ignored by method");
  }

  /** The example's readings came from the other solver, so this sets the two against each other. */
  @Test
  void thePlatesQuadraticComesBackFromTwoReadings() {
    JsonNode result = solve(PLATE).succeeded().json();
    hasCurve(result, Polynomial.of(54, -0.04, 2e-5));
    assertThat(result.get("b2").asDouble()).isCloseTo(-0.04, withinPercentage(0.5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gauss-newton", "conjugate-gradients"})
  void theSectionsLineComesBackFromAFinerGrid(String method) {
    hasCurve(
        solve(SECTION, "identify.method=" + method).succeeded().json(), Polynomial.of(14.2, 0.016));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.01", "5000", "[50, -1]"})
  void aWildStartDoesNoHarm(String start) {
    hasCurve(
        solve(SECTION, "mesh.cells=8", "material.conductivity_w_mk=" + start).succeeded().json(),
        Polynomial.of(14.2, 0.016));
  }

  @Test
  void aCoarseMeshWidensTheErrorBarsAndSaysSo() {
    JsonNode result = solve(MOULD, "mesh.degree=0", "mesh.elements=40").succeeded().json();
    assertThat(result.get("warnings").toString()).contains("Raise mesh.elements");
    for (int k = 0; k < 5; k++) {
      assertThat(result.at("/flux_w_m2/" + k).asDouble())
          .isCloseTo(3e5, within(result.at("/flux_u95_w_m2/" + k).asDouble()));
    }
  }

  @Test
  void aCubicHasAFourthCoefficient() {
    JsonNode result = solve(SECTION, "identify.conductivity=cubic").succeeded().json();
    assertThat(result.get("covariance")).hasSize(4);
    assertThat(result.get("b4").asDouble()).isCloseTo(0, within(result.get("b4_sigma").asDouble()));
  }

  /** With λ = 10 and 1e4 W/m² the gradient is 1 K/mm, inside the bar and on its edge. */
  @Test
  void doubtAboutASensorsPlaceAddsTheGradientToItsNoise() throws IOException {
    Path bar =
        write(
            "bar.toml",
            """
            problem = "edge-flux"
            material.conductivity_w_mk = 10
            readings = {noise_k = 0.3, place_sigma_m = 4e-4}
            edge = [
              {from_m = [0, 0], to_m = [0.1, 0]}, {to_m = [0.1, 0.02], flux_w_m2 = "unknown"},
              {to_m = [0, 0.02]}, {to_m = [0, 0], temperature_c = 0},
            ]
            sensor = [
              {x_m = 0.05, y_m = 0.01, temperature_c = 50},
              {x_m = 0.1, y_m = 0.02, temperature_c = 100},
            ]
            """);
    JsonNode result = solve(bar).succeeded().json();
    assertThat(result.get("sensors"))
        .hasSize(2)
        .allSatisfy(one -> assertThat(one.get("noise_k").asDouble()).isCloseTo(0.5, within(1e-5)));
    assertThat(result.at("/flux_sigma_w_m2/0").asDouble())
        .isCloseTo(0.5 * 10 / Math.hypot(0.05, 0.1), withinPercentage(0.1));
  }

  @Test
  void bothSolversGiveTheMouldTheSameField() {
    String known = "edge.hot-face.flux_w_m2=3e5";
    JsonNode elements = solve(MOULD, known).succeeded().json();
    JsonNode grid =
        solve(
                MOULD,
                known,
                "problem=body-fitted",
                "identify.method=none",
                "mesh.cells=40",
                "mesh.corners=[hot-face, between-pipes, back, behind-pipe]")
            .succeeded()
            .json();
    for (int i = 0; i < 5; i++) {
      assertThat(grid.at("/sensors/" + i + "/model_c").asDouble())
          .isCloseTo(elements.at("/sensors/" + i + "/model_c").asDouble(), within(0.05));
    }
  }

  @Test
  void readingsMayBeASpreadsheetsExportThatNamesTheCasesSensors() throws IOException {
    Path csv = write("read.csv", "\ufeffName;Temperature (°C)\r\nT2;160,889\r\n\r\nT1;434,045\r\n");
    Path blank = edited(PLATE, "temperature_c = 434.045", "");
    hasCurve(
        solve(blank, "readings.file=" + csv).succeeded().json(), Polynomial.of(54, -0.04, 2e-5));
  }

  @Test
  void aNumberSignStartsARemarkUnlessItNumbersASensor() throws IOException {
    String rows = Files.readString(SECTION.resolveSibling("curved-section.csv"));
    Path csv = write("read.csv", rows.replace("T1", "#1").replace("T2", "#T2"));
    JsonNode result = solve(SECTION, "mesh.cells=8", "readings.file=" + csv).succeeded().json();
    assertThat(result.get("sensors").findValuesAsText("name")).startsWith("#1", "T3");
  }

  @Test
  void readingsAreFoundUnderATitleAndReadInTheUnitsThatTheFileStates() throws IOException {
    // 434.045 °C and 160.889 °C, which the example gives.
    Path csv =
        write("read.csv", "Plate A;\nUnit: F;\n;\nSensor;T\nT1;813,281\nT2;321,6002\nMean;567,4\n");
    Path blank = edited(PLATE, "temperature_c = 434.045", "");
    JsonNode result = solve(blank, "readings.file=" + csv).succeeded().json();
    hasCurve(result, Polynomial.of(54, -0.04, 2e-5));
    assertThat(result.get("warnings").toString()).doesNotContain("assumed");
  }

  @Test
  void placesMayBeInMillimetresAndAnAssumedUnitIsAWarning() throws IOException {
    Path csv = write("read.csv", "name,x,y,Temp\n,mm,mm,\nA,42,8,506.933\nB,30,32,486.503\n");
    JsonNode result = solve(SECTION, "mesh.cells=8", "readings.file=" + csv).json();
    assertThat(result.at("/sensors/1/x_m").asDouble()).isEqualTo(0.03);
    assertThat(result.at("/warnings/0").asText()).contains("°C is assumed");
  }

  @Test
  void aKeyOfThousandsOfDottedPartsIsRefused() throws IOException {
    String key = "a" + ".a".repeat(5000);
    solve(write("deep.toml", key + " = 1\n")).wasRefused("deep.toml, line 1");
    solve(write("deep.toml", "[" + key + "]\n")).wasRefused("deep.toml, line 1");
    solve(SECTION, key + "=1").wasRefused("dotted parts");
  }

  @Test
  void aFaultInTheReadingsGivesItsLine() throws IOException {
    String head = "name,x_m,y_m,temperature_c\nA,0.05,0.02,300\n";
    Map.of(
            head + "B,0.06,0.02,hot\n",
            "line 3: \"hot\" in \"temperature_c\" is not a number",
            head + "B,0.06,0.02,250,5\n",
            "line 3: the row has more cells",
            head + "A,0.06,0.02,250\n",
            "line 3: A has a row already",
            head + "B,,0.02,250\n",
            "line 3: x_m is empty",
            head + "B,0.06,0.02,-400\n",
            "line 3: temperature_c is -400",
            "name,x,y,temperature_c\nA,50,20,300\n",
            "column 2 (\"x\") has no unit of length")
        .forEach(
            (text, words) -> {
              try {
                solve(SECTION, "readings.file=" + write("bad.csv", text))
                    .wasRefused("bad.csv", words);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
  }

  @Test
  void aMistypedKeyGetsItsLineAndTheNearestKey() throws IOException {
    int line = Files.readAllLines(MOULD).indexOf("convection_w_m2k = 10") + 1;
    solve(edited(MOULD, "convection_w_m2k = 10\n", "convection_w_mk = 10\n"))
        .wasRefused("line " + line, "Did you mean convection_w_m2k?");
    solve(MOULD, "edge.pype.ambient_c=20").wasRefused("no edge is named pype. Did you mean pipe?");
    solve(Needs.root().resolve("examples/steel.toml")).wasRefused("looks like a rig file");
  }

  @Test
  void anImpossibleCaseGetsOneClearError() {
    solve(MOULD, "edge.before-pipe.to_m=[0, 0.001]").wasRefused("The outline is open");
    solve(MOULD, "edge.pipe.through_m=[0.045, 0.03]").wasRefused("crosses", "pipe");
    solve(MOULD, "sensor.T1.y_m=0.03").wasRefused("Sensor T1", "outside the body");
    solve(MOULD, "edge.hot-face.segments=6").wasRefused("too few readings: 5 for 6");
    solve(PLATE, "identify.conductivity=cubic").wasRefused("too few readings: 2 for 3");
    solve(MOULD, "mesh.elements=1000000").wasRefused("MB of memory", "mesh.elements");
    solve(SECTION, "mesh.cells=100000").wasRefused("MB of memory", "mesh.cells");
    solve(MOULD, "edge.back.convection_w_m2k=0", "edge.pipe.convection_w_m2k=0")
        .wasRefused("nothing fixes the temperature");
    solve(MOULD, "problem=body-fitted", "identify.method=none", "edge.hot-face.flux_w_m2=1")
        .wasRefused("mesh.corners");
  }

  @Test
  void aFoldedGridIsRefused() throws IOException {
    Path dart =
        write(
            "dart.toml",
            """
            problem = "body-fitted"
            material.conductivity_w_mk = 1
            identify.method = "none"
            edge = [
              {from_m = [0, 0], to_m = [2, 1.7], temperature_c = 0},
              {to_m = [4, 0]}, {to_m = [2, 2]}, {to_m = [0, 0]},
            ]
            """);
    solve(dart).wasRefused("The grid folds over itself");
  }

  @Test
  void theReportShowsTheFieldAndKeepsNamesAsText() throws IOException {
    Path report = folder.resolve("mould.html");
    Invocation.of("solve", MOULD, "--report", report, "--set", "sensor.T1.name='<b>&'").succeeded();
    assertThat(Files.readString(report))
        .contains("The steady temperature", "&lt;b&gt;&amp;", "Flux (kW/m²)")
        .doesNotContain("<b>", "NaN");
  }

  @Test
  void theVtkFileHoldsEveryNodeWithItsTemperature() throws IOException {
    Path vtk = folder.resolve("plate.vtk");
    Invocation.of("solve", PLATE, "--vtk", vtk).succeeded();
    List<String> lines = Files.readAllLines(vtk);
    int points = Integer.parseInt(lines.get(4).split(" ", -1)[1]);
    double[] celsius =
        lines.stream()
            .skip(lines.indexOf("LOOKUP_TABLE default") + 1)
            .flatMap(line -> Stream.of(line.split(" ", -1)))
            .mapToDouble(Double::parseDouble)
            .toArray();
    assertThat(celsius).hasSize(points);
    for (int i = 0; i < points; i++) {
      double x = Double.parseDouble(lines.get(5 + i).split(" ", -1)[0]);
      if (x == 0) {
        assertThat(celsius[i]).isCloseTo(600, within(0.01));
      }
    }
    assertThat(Arrays.stream(celsius).min().orElseThrow()).isCloseTo(50, within(0.01));
  }

  @Test
  void anotherFileIsNeverOverwritten() throws IOException {
    Path other = write("mesh.vtk", "# vtk DataFile Version 3.0\nSomeone's mesh\n");
    Invocation.of("solve", PLATE, "--vtk", other).wasRefused("would overwrite");
    assertThat(Files.readString(other)).contains("Someone's mesh");
  }
}
