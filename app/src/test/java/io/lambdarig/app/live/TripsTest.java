package io.lambdarig.app.live;

import static io.lambdarig.app.live.Runs.folderOf;
import static io.lambdarig.app.live.Runs.live;
import static io.lambdarig.app.live.Runs.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.lambdarig.app.Invocation;
import io.lambdarig.app.log.Recordings;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.Reading;
import io.lambdarig.device.safety.Interlocks;
import io.lambdarig.device.safety.Limits;
import io.lambdarig.protocol.log.LogException;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each interlock through the command, and none on sound specimens. */
class TripsTest {
  @TempDir Path runs;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          limits.max_temperature_c=600                                 | 39 | 40 | over the temperature limit of 600 °C
          limits.max_duration_s=30                                     | 30 | 30 | time limit of 30 s
          simulator.fault=[{kind='dead'}]                              | 10 | 10 | Heating with no rise
          simulator.fault=[{kind='dead', at_s=40}]                     | 40 | 55 | Heating with no rise
          simulator.fault=[{kind='detached', sensor='T1'}]             | 10 | 15 | no rise: T1
          simulator.fault=[{kind='frozen', sensor='T1', at_s=40}]      | 40 | 55 | frozen
          simulator.fault=[{kind='open', sensor='T2', at_s=40}]        | 42 | 42 | T2 has an open circuit
          simulator.fault=[{kind='unplugged', sensor='T3', at_s=40}]   | 40 | 40 | is unplugged
          simulator.fault=[{kind='silent', at_s=40}]                   | 40 | 40 | heater does not answer
          """)
  void aTripSaysWhyKeepsTheDataAndExitsWithFour(
      String setting, double earliest, double latest, String message) throws IOException {
    Invocation demo = live(runs, "demo", "--set", setting);
    assertThat(demo.status()).as(demo.err()).isEqualTo(4);
    assertThat(demo.err()).containsOnlyOnce("error: ").contains(message, "The heater is now off.");
    assertThat(demo.json().get("ended").textValue()).isEqualTo("tripped");
    assertThat(demo.json().get("end_reason").textValue()).contains(message);
    List<List<String>> rows = rows(folderOf(runs, demo.json()));
    List<String> last = rows.get(rows.size() - 1);
    assertThat(Double.parseDouble(last.get(0)))
        .isBetween(earliest, latest)
        .isEqualTo(rows.size() - 1.0);
    assertThat(last.get(1)).as("the flux").isEqualTo("0");
  }

  @ParameterizedTest
  @CsvSource({"reversed, thermocouple is reversed", "detached, probably not attached"})
  void aFitOfTheFolderRecallsTheTripAndTheSuspectProbe(String fault, String suspicion) {
    Invocation run =
        live(
            runs,
            "demo",
            "--set=simulator.fault=[{kind='" + fault + "', sensor='T3'}]",
            "--set=identify.conductivity=constant",
            "--set=limits.max_duration_s=25");
    assertThat(run.err()).contains(suspicion);
    assertThat(Invocation.of("fit", folderOf(runs, run.json())).err())
        .contains("tripped. At the time: " + run.json().get("end_reason").textValue(), suspicion);
  }

  @Test
  void aRunThatNeverHeatedSaysOnlyThat() {
    Invocation run =
        live(
            runs,
            "demo",
            "--set=heater.schedule=[[0, 0], [50, 1e5]]",
            "--set=limits.max_duration_s=30");
    Invocation fit = Invocation.of("fit", "--json", folderOf(runs, run.json()));
    for (Invocation each : List.of(run, fit)) {
      assertThat(each.json().get("message").textValue())
          .isEqualTo("No heat was applied, so there is no λ to give.");
      assertThat(each.json().path("warnings")).isEmpty();
    }
  }

  @Test
  void fitOnATrippedRunsFolderAdvisesNoMoreHeat() throws IOException {
    Path folder =
        folderOf(runs, live(runs, "demo", "--set", "simulator.fault=[{kind='dead'}]").json());
    for (Path log : List.of(folder, folder.resolve("samples.csv"))) {
      assertThat(Invocation.of("fit", folder.resolve("rig.toml"), log).out())
          .contains("Mend what tripped")
          .doesNotContain("harder", "longer");
    }
    assertThat(Invocation.of("fit", folder).out()).contains("Mend what tripped");
    Path copy = Files.copy(folder.resolve("samples.csv"), runs.resolve("copy.csv"));
    assertThat(Invocation.of("fit", folder.resolve("rig.toml"), copy).out()).contains("harder");
  }

  @Test
  void twoBadReadingsInARowAreLeftEmpty() throws IOException {
    Invocation demo =
        live(
                runs,
                "demo",
                "--set=simulator.fault=[{kind='open', sensor='T2', at_s=40, duration_s=2}]")
            .succeeded();
    assertThat(rows(folderOf(runs, demo.json())))
        .filteredOn(row -> row.contains(""))
        .map(row -> row.get(0))
        .containsExactly("40", "41");
    assertThat(demo.err()).containsOnlyOnce("The reading is dropped");
  }

  @Test
  void overheatingAfterTheHeatIsTakenAwayPointsAtTheSwitch() {
    Invocation demo =
        live(
            runs,
            "demo",
            "--set=simulator.fault=[{kind='stuck'}]",
            "--set=heater.schedule=[[0, 9.2e5], [20, 0]]",
            "--set=limits.max_temperature_c=700");
    assertThat(demo.status()).isEqualTo(4);
    assertThat(demo.err()).contains("may be stuck on");
  }

  @Test
  void aSpecimenThatIsAlreadyTooHotIsNotHeated() {
    Invocation demo = live(runs, "demo", "--set=limits.max_temperature_c=90");
    assertThat(demo.status()).isEqualTo(4);
    assertThat(demo.err()).contains("over the temperature limit", "No heat was applied.");
    assertThat(runs).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"kaowool", "air-slab", "polymer-bench", "steel-plate"})
  void theReferenceLogsWouldTripNothing(String name) throws LogException {
    Rig rig = Rig.read(Needs.shared("cases/" + name), List.of());
    Recording log = Recordings.read(rig, rig.file().resolveSibling("log.csv"), note -> {});
    Interlocks interlocks =
        new Interlocks(rig.slab(), 1, new Limits(2000, 1e6), 1, (kind, text) -> {});
    assertThatCode(
            () -> {
              for (int row = 0; row < log.size(); row++) {
                double seconds = log.seconds(row);
                for (int sensor = 0; sensor < log.sensors(); sensor++) {
                  interlocks.reading(
                      sensor, new Reading.Temperature(log.celsius(row, sensor), 0), seconds);
                }
                interlocks.judge(seconds);
                double flux = log.fluxWattsPerM2(row);
                interlocks.heating(
                    Double.isNaN(flux) ? rig.slab().schedule().wattsPerM2(seconds) : flux,
                    OptionalDouble.empty(),
                    seconds);
              }
            })
        .doesNotThrowAnyException();
  }
}
