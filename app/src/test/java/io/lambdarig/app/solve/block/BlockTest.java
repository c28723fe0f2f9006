package io.lambdarig.app.solve.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlockTest {
  private static final Path EXAMPLE = Path.of("../examples/block.toml");
  private static final Path OVEN = Path.of("../examples/block-oven.toml");
  private static final String SMALL =
      """
      problem = "block"
      block = {size_m = [0.04, 0.03, 0.02], heat_capacity_j_m3k = [[0, 2e6], [200, 2.8e6]]}
      grid = {intervals = [8, 6, 8], steps = 300}
      readings.file = "readings.csv"
      identify.segments = 2
      """;

  @TempDir Path folder;

  private static Invocation solve(Path file, String... overrides) {
    return Invocation.overriding(List.of("solve", file, "--json"), overrides);
  }

  @Test
  void theExampleRecoversZubovsFirstSeries() {
    Path report = folder.resolve("block.html");
    Path vtk = folder.resolve("block.vtk");
    JsonNode result =
        Invocation.of("solve", EXAMPLE, "--json", "--report", report, "--vtk", vtk)
            .succeeded()
            .json();
    assertThat(result.get("verdict").asText()).isEqualTo("ok");
    assertThat(result.get("curve")).hasSize(21);
    for (JsonNode knot : result.get("curve")) {
      assertThat(knot.get("heat_capacity_j_m3k").asDouble()).isCloseTo(1, within(1e-6));
      assertThat(knot.get("lambda_w_mk").asDouble())
          .isCloseTo(knot.get("t_c").asDouble(), within(1e-6));
    }
    assertThat(report).content().contains("Too little data", "The fitted field");
    assertThat(vtk).content().contains("POINTS 3375");
  }

  @Test
  void theOvenExampleFindsKAndBothLosses() {
    Path report = folder.resolve("oven.html");
    JsonNode result =
        Invocation.overriding(
                List.of("solve", OVEN, "--json", "--report", report),
                "grid={intervals=10,steps=100}")
            .succeeded()
            .json();
    assertThat(result.get("warnings")).noneMatch(warning -> warning.asText().contains("unit"));
    assertThat(result.get("curve")).hasSize(3);
    for (JsonNode knot : result.get("curve")) {
      double t = knot.get("t_c").asDouble();
      double truth = 14.5 + 0.0175 * t - 4e-6 * t * t;
      assertThat(knot.get("lambda_w_mk").asDouble())
          .isCloseTo(truth, within(knot.get("u95_w_mk").asDouble()));
      // The stated 1 % of c is all in the band, for nothing else sets λ's scale.
      assertThat(knot.get("u95_w_mk").asDouble() / truth).isBetween(0.0196, 0.1);
    }
    assertThat(result.at("/also/face.all.convection_w_m2k/value").asDouble())
        .isCloseTo(45, withinPercentage(3));
    assertThat(result.at("/also/face.all.emissivity/value").asDouble())
        .isCloseTo(0.35, withinPercentage(3));
    assertThat(result.get("taken_as_exact").findValuesAsText("source"))
        .containsExactly("sensors", "boundary", "geometry", "material");
    assertThat(report).content().contains("corner1", "95 % band");
  }

  @Test
  void aKnownFluxGivesCAndKWithoutAPin() throws IOException {
    // A slab that has long been heated at 5 kW/m² keeps a parabola, and warms by q/(c·L).
    String exact = "20 + 5000*t/(2e6*0.02) + 5000*(0.02 - z)^2/(2*4*0.02)";
    String toml =
        """
        problem = "block"
        block = {size_m = [0.04, 0.03, 0.02], duration_s = 400, initial_temperature_c = "%s"}
        face = [{name = "all", insulated = true}, {name = "bottom", flux_w_m2 = [[0, 5000]]}]
        grid = {intervals = [2, 2, 8], steps = 40}
        readings = {temperature_c = "%s", noise_k = 0.01}
        identify.segments = 1
        """
            .formatted(exact, exact);
    JsonNode result =
        solve(Files.writeString(folder.resolve("slab.toml"), toml)).succeeded().json();
    assertThat(result.get("curve")).hasSize(2);
    for (JsonNode knot : result.get("curve")) {
      assertThat(knot.get("heat_capacity_j_m3k").asDouble()).isCloseTo(2e6, withinPercentage(0.1));
      assertThat(knot.get("lambda_w_mk").asDouble()).isCloseTo(4, withinPercentage(0.1));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          face.all.name=roof | is "roof"
          face.all.insulated=true | does not go with insulated
          face.all.ambient_c=400 | and not both
          face.all.convection_w_m2k=guess | to have it estimated
          face.all.emissivity=35 | from 0 to 1
          face.all.flux_sigma=0.02 | no effect without flux_w_m2
          face.all.name=top | no reading on the face x = 0.05 (right)
          block.surface_temperature_c=300 | no face is held
          readings.place_sigma_m=0.1 | 0.1 mm is 0.0001
          """)
  void aFaceThatCannotBeUsedGetsOneClearError(String override, String words) {
    solve(OVEN, override).wasRefused(words);
  }

  /**
   * c and λ both grow as 1 + T/500, so U = T + T²/1000 obeys the linear equation with a diffusivity
   * of 1e-6 m²/s. A parabola in z that rises steadily solves it, and so does a slope along x.
   */
  private static double exactCelsius(double x, double z, double seconds) {
    double kirchhoff = 30 + 500 * x + 0.5 * (seconds + z * (z - 0.02) / 2e-6);
    return 500 * (Math.sqrt(1 + kirchhoff / 250) - 1);
  }

  private Path smallCase(String more, String csv) throws IOException {
    Files.writeString(folder.resolve("readings.csv"), csv);
    return Files.writeString(folder.resolve("case.toml"), SMALL + more);
  }

  private static void assertConductivity(JsonNode result, double percent) {
    int supported = 0;
    for (JsonNode knot : result.get("curve")) {
      if (knot.get("supported").asInt() == 1) {
        supported++;
        assertThat(knot.get("lambda_w_mk").asDouble())
            .isCloseTo(2 + knot.get("t_c").asDouble() / 250, withinPercentage(percent));
      }
    }
    assertThat(supported).isGreaterThanOrEqualTo(2);
  }

  @Test
  void aWholeFieldInRowsGivesTheSurfaceTheStartAndTheReadings() throws IOException {
    StringBuilder csv = new StringBuilder("time_s,x_m,y_m,z_m,temperature_c\n");
    for (int seconds = 0; seconds <= 300; seconds += 20) {
      for (int k = 0; k < 3 * 3 * 9; k++) {
        double x = k % 3 * 0.02;
        double y = Math.floorDiv(k, 3) % 3 * 0.015;
        double z = Math.floorDiv(k, 9) * 0.0025;
        csv.append(1_700_000_000 + seconds + "," + x + "," + y + "," + z + ",")
            .append(exactCelsius(x, z, seconds) + "\n");
      }
    }
    JsonNode result = solve(smallCase("", csv.toString())).succeeded().json();
    assertConductivity(result, 1);
    assertThat(result.at("/curve/1/grid_error_w_mk").asDouble()).isBetween(1e-6, 0.05);
  }

  @Test
  void threePointsEachWayShowTheBendOfAFace() throws IOException {
    // A paraboloid that rises steadily, with λ/c = 1e-6 m²/s.
    StringBuilder csv = new StringBuilder("time_s,x_m,y_m,z_m,temperature_c\n");
    for (int seconds = 0; seconds <= 300; seconds += 10) {
      for (int k = 0; k < 27; k++) {
        double x = k % 3 * 0.02;
        double y = Math.floorDiv(k, 3) % 3 * 0.015;
        double z = Math.floorDiv(k, 9) * 0.01;
        double squared = x * (x - 0.04) + y * (y - 0.03) + z * (z - 0.02);
        csv.append(seconds + "," + x + "," + y + "," + z + ",")
            .append(100 + 0.5 * (seconds + squared / 6e-6) + "\n");
      }
    }
    JsonNode result =
        solve(
                smallCase("", csv.toString()),
                "block.heat_capacity_j_m3k=2e6",
                "block.initial_temperature_c=100+0.5*(x*(x-0.04)+y*(y-0.03)+z*(z-0.02))/6e-6",
                "identify.segments=1",
                "grid.steps=100")
            .succeeded()
            .json();
    assertThat(result.get("message").asText()).doesNotContain("too few points");
    assertThat(result.at("/curve/1/lambda_w_mk").asDouble()).isCloseTo(2, withinPercentage(2));
  }

  @Test
  void aLoggersColumnsAreFittedUnderASurfaceThatTheCaseGives() throws IOException {
    String exact = "500*(sqrt(1 + (30 + 500*x + 0.5*(t + z*(z - 0.02)/2e-6))/250) - 1)";
    StringBuilder csv = new StringBuilder("time_s;mid;low\n");
    for (double seconds = 0.7; seconds < 300; seconds += 3.3) {
      String low = seconds > 50 && seconds < 60 ? "" : "" + exactCelsius(0.012, 0.005, seconds);
      csv.append(seconds + ";" + exactCelsius(0.02, 0.01, seconds) + ";" + low + "\n");
    }
    Path file =
        smallCase(
            """
            sensor = [{name = "mid", x_m = 0.02, y_m = 0.015, z_m = 0.01},
                      {name = "low", x_m = 0.012, y_m = 0.011, z_m = 0.005}]
            """,
            csv.toString());
    Invocation run =
        solve(file, "block.surface_temperature_c=" + exact, "block.initial_temperature_c=" + exact);
    assertConductivity(run.succeeded().json(), 1);
  }

  @Test
  void aSensorWithTwoReadingsAtOneTimeIsNamedEvenIfItHasNoPlace() throws IOException {
    String more =
        """
        face = [{name = "all", convection_w_m2k = 10, ambient_from = "air"}]
        sensor = [{name = "air"}, {name = "mid", x_m = 0.02, y_m = 0.015, z_m = 0.01}]
        """;
    solve(smallCase(more, "time_s,air,mid\n0,50,20\n1,50,21\n1,51,22\n2,50,23\n"))
        .wasRefused("line 4: air has a second reading at 1 s");
  }

  @Test
  void aSensorWithoutReadingsIsNamed() throws IOException {
    String sensor = "sensor = [{name = 'dead', x_m = 0.02, y_m = 0.01, z_m = 0.01}]";
    solve(smallCase(sensor, "time_s,dead\n0,\n1,\n")).wasRefused("no reading of dead");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          grid.intervals=3000 | MB of memory
          grid.steps=100000000 | MB of memory
          grid.intervals=[4,4] | three for x, y and z
          grid={intervals=2,steps=5} | too few readings
          pinned={} | common factor
          pinned.conductivity_w_mk=[[50,1]] | pinned at 50 °C
          block.heat_capacity_j_m3k=1 | Keep one
          block.size_m=[1,1] | lengths along x, y and z
          sensor=[{name='T9',x_m=0.5,y_m=1.2,z_m=0.5}] | (0.5, 1.2, 0.5), outside the block
          readings.file=a.csv | exactly one source
          block.surface_temperature_c=x+*2 | a formula in x, y, z, t
          block.surface_temperature_c=(x+q | a formula in x, y, z, t
          block.surface_temperature_c=1/x | has no value at x = 0
          block={size_m=[1,1,1],duration_s=1,initial_temperature_c=2,surface_temperature_c=2} | no heat
          """)
  void aCaseThatCannotBeSolvedGetsOneClearError(String override, String words) {
    solve(EXAMPLE, override).wasRefused(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0,0.02,0.01,0.01,20 9,0.05,0.01,0.01,21 | line 3: the reading is at (0.05, 0.01, 0.01), out
          0,0.02,0.01,0.01,20 0,0.02,0.01,0.01,21 | second reading
          0,0.02,,0.01,20 | y_m has no number
          0,0.02,0.01,0.01,-400 | not a temperature
          0,0,0.01,0.01,20 | no reading inside
          0,0.02,0.01,0.01,20 9,0.02,0.01,0.01,21 | no reading on the face x = 0
          0,0.02,0.01,0.01,20 9,0.02,0.01,0.01,21 0,0,0.01,0.01,20 | only from 0 to 0 s
          """)
  void aFileThatCannotBeUsedGetsOneClearError(String rows, String words) throws IOException {
    String csv = rows.replace(' ', '\n');
    solve(smallCase("", "time_s,x_m,y_m,z_m,temperature_c\n" + csv)).wasRefused(words);
  }
}
