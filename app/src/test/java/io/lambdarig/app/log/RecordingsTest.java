package io.lambdarig.app.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lambdarig.app.rig.Rig;
import io.lambdarig.protocol.log.LogWriter;
import io.lambdarig.solver.slab.Recording;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordingsTest {
  private static final String RIG =
      """
      [specimen]
      thickness_m = 0.01
      heat_capacity_j_m3k = 2e6

      [heater]
      schedule = [[0, 1000]]

      [[sensor]]
      name = "T1"
      depth_m = 0

      [[sensor]]
      name = "T2"
      depth_m = 0.005
      """;

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  /** Lines of the log are separated by " > ", and settings by spaces. */
  private Recording read(String log, String settings) throws Exception {
    return read(
        Files.writeString(folder.resolve("log.csv"), log.replace(" > ", "\n") + "\n"), settings);
  }

  private Recording read(Path log, String settings) throws Exception {
    List<String> overrides = settings == null ? List.of() : List.of(settings.split(" +", -1));
    return Recordings.read(Rig.parse(Path.of("rig.toml"), RIG, overrides), log, notes::add);
  }

  // NIST's type K table has 1.000 mV at 25 °C, 4.096 mV at 100 °C and 2.023 mV at 50 °C, to
  // 0.001 mV or 0.025 K.
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          t2,TIME_S,t1 > 50,0,100                    |
          time_s,T 1 (K),T-2 [°F] > 0,373.15,122     |
          time_s,T1,T2 > s,K,degF > 0,373.15,122     |
          time_s,T1,T2 > 0,373.15,122                | sensor.T1.unit=K sensor.T2.unit=°F
          time_s,T1_K,T2_K > 0,100,50                | sensor.T1.unit=C sensor.T2.unit=celsius
          time_s,T1_rise_K,dT2 (°F) > 0,100,90       | sensor.T1.column=T1_rise_K sensor.T2.column=dT2
          0,50,100 > 1,51,101                        | sensor.T1.column=3 sensor.T2.column=2
          Time,101 (C),102 (C) > 0,50,100            | sensor.T1.column=102 sensor.T2.column=101
          time_s,3,2 > 0,50,100                      | sensor.T1.column=3 sensor.T2.column="3"
          time_s,T1 (mV),T2 > 0,4.096,50             | sensor.T1.thermocouple=k
          time_s,T1 (µV type K),T2 > 0,3096,50       | sensor.T1.cold_junction_c=25
          time_s,T1,T2,CJ (°F) > 0,0.003096,50,77    | sensor.T1.unit=V sensor.T1.thermocouple=K sensor.T1.cold_junction_column=CJ
          """)
  void sensorsAreFoundAndConvertedToCelsius(String log, String settings) throws Exception {
    Recording recording = read(log, settings);
    assertThat(recording.celsius(0, 0)).isCloseTo(100, within(0.025));
    assertThat(recording.celsius(0, 1)).isCloseTo(50, within(1e-12));
    assertThat(recording.fluxWattsPerM2(0)).isNaN();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          flux_w_m2       | 2500 |
          Heat flux       | 2500 |
          q (kW/m²)       | 2.5  |
          q [W/cm2]       | 0.25 |
          Heater (W)      | 25   | heater.area_m2=0.01
          power_w         | 25   | heater.area_m2=0.01
          Q1              | 25   | heater.area_m2=0.01 log.flux_column=Q1 log.flux_unit=W
          """)
  void fluxIsConvertedAndHeldOverEmptyCells(String heading, String value, String settings)
      throws Exception {
    Recording recording =
        read(
            "time_s,T1,T2," + heading + " > 0,20,20," + value + " > 1,21,20, > 2,22,20,0",
            settings);
    assertThat(IntStream.range(0, 3).mapToObj(recording::fluxWattsPerM2))
        .containsExactly(2500.0, 2500.0, 0.0);
  }

  @Test
  void aFluxColumnCanBeLeftOut() throws Exception {
    assertThat(read("time_s,Power (W),T1,T2 > 0,5,20,20", "log.flux_column=none").fluxWattsPerM2(0))
        .isNaN();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time_s,T1,T3 > 0,20,20                   |                                    | sensor.T2.column
          time_s,T1,T2,T2 > 0,20,20,20             |                                    | sensor.T2.column
          time_s,T1,T2 > 0,20,20                   | sensor.T2.column=T1                | two sensors
          time_s,T1,T2 > 0,20,20                   | sensor.T1.column=1                 | holds the time
          time_s,flux_w_m2,T1,T2 > 0,1,20,20       | sensor.T1.column=T9                | no column "T9"
          time_s,T1,T2 > 0,20,20                   | sensor.T1.unit=W                   | mV
          time_s,T1 (W/m2),T2,flux_w_m2 > 0,1,2,3  |                                    | no temperature
          time_s,T1 (mV),T2 > 0,1,20               |                                    | sensor.T1.thermocouple
          time_s,T1,T2 > 0,293.2,293.1             | specimen.initial_temperature_c=20  | sensor.T1.unit
          time_s,T1,T2 > 0,68.1,68                 | specimen.initial_temperature_c=20  | sensor.T1.unit
          time_s,T1,T2 > 0,293.2,293.1             |                                    | log.temperature_unit
          time_s,T1,T2,Flux limit > 0,20,20,9      |                                    | log.flux_column
          time_s,T1,T2,Back (W/m2) > 0,20,20,9     |                                    | log.flux_column
          t,T1,T2,Flux (BTU/hr-ft2) > 0,20,20,9    |                                    | Convert it
          time_s,T1_K,T2_K > 0,21,21               |                                    | type K
          time_s,T1,T2 > 0,OPEN,-999               |                                    | no usable reading
          time_s,T1 (Ω),T2 > 0,108,20              |                                    | which is not °C
          time_s,T1 (m°C),T2 > 0,2000,20           |                                    | is in m°C
          Alarm: 185 °F > time_s,T1,T2 > 0,68,68   |                                    | line 1 mentions °F
          time_s,T1,T2 > 0,68,68 > Values in °F    |                                    | line 3 gives °F
          time_s,P (W),T1,T2 > 0,5,20,20           |                                    | heater.area_m2
          time_s,Power,T1,T2 > 0,5,20,20           |                                    | log.flux_unit
          time_s,P1 (W),P2 (W),T1,T2 > 0,5,5,20,20 |                                    | log.flux_column
          time_s,T1,T2 > 5000,20,20 > 5001,21,20   |                                    | log.schedule_zero_s to 5000
          """)
  void aLogThatDoesNotMatchTheRigIsRefusedWithTheKey(String log, String settings, String remedy) {
    assertThatThrownBy(() -> read(log, settings)).hasMessageContaining(remedy);
  }

  @Test
  void whatWasAssumedOrSetAsideIsNoted() throws Exception {
    Recording recording =
        read("time_s,T1 (K),T2 > 0,20,9999 > 1,21,9.9E+37 > 2,22,20", "sensor.T1.unit=C");
    assertThat(recording.celsius(0, 1)).isNaN();
    assertThat(recording.celsius(1, 1)).isNaN();
    assertThat(notes).hasSize(3);
    assertThat(String.join("\n", notes))
        .contains("says K, but is read in °C", "line 2: column 3", "line 3: column 3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time_s,T1,T2 > 0,20,20             | 1
          Time,T1,T2 (°C) > 0,20,20          | 2
          time_s,T1 (K),T2 (°C) > 0,293,20   | 0
          time_s,flux_w_m2,T1,T2 > 0,1,20,20 | 0
          """)
  void onlyAGuessedUnitIsAnAssumption(String log, int count) throws Exception {
    Path file = Files.writeString(folder.resolve("log.csv"), log.replace(" > ", "\n") + "\n");
    List<String> assumptions = new ArrayList<>();
    Recordings.read(
        Rig.parse(Path.of("rig.toml"), RIG, List.of()), file, notes::add, assumptions::add);
    assertThat(assumptions).hasSize(count);
  }

  @Test
  void theSchedulesZeroIsPlacedOnTheLogsTime() throws Exception {
    assertThat(
            read("time_s,T1,T2 > 5000,20,20 > 5001,21,20", "log.schedule_zero_s=5000.5").seconds(0))
        .isEqualTo(-0.5);
    assertThat(
            read("time_s,T1,T2 > 5000,20,20 > 5001,21,20", "heater.schedule=[[5000,1]]").seconds(0))
        .isEqualTo(5000);
    assertThat(
            read("Time,T1,T2 > 09:00:00,20,20 > 09:00:05,21,20", "log.schedule_zero_s=5")
                .seconds(1))
        .isZero();
    assertThat(notes).isEmpty();
  }

  @Test
  void aRunFolderIsReadByNameInCelsiusWithItsAgesAndWithoutATornLine() throws Exception {
    Path samples = folder.resolve("samples.csv");
    try (LogWriter writer = LogWriter.create(samples, List.of("T1", "T2"), true, true)) {
      writer.write(0.1, 1000, new double[] {20.125, Double.NaN}, new double[] {0.25, 0});
      writer.write(0.2, 1000, new double[] {21, 22}, new double[] {0.25, 0.125});
    }
    Files.writeString(samples, Files.readString(samples).stripTrailing());
    Recording recording =
        read(
            folder,
            "sensor.T1.column=Front sensor.T1.unit=K log.delimiter=tab log.schedule_zero_s=9");
    assertThat(recording.size()).isEqualTo(1);
    assertThat(recording.seconds(0)).isEqualTo(0.1);
    assertThat(recording.celsius(0, 0)).isEqualTo(20.125);
    assertThat(recording.ageSeconds(0, 0)).isEqualTo(0.25);
    assertThat(notes).anyMatch(note -> note.contains("line 3: the last line was cut short"));
  }

  @Test
  void aSimulatedLogIsReadWithTheRigOfAMeasuredOne() throws Exception {
    String settings = "sensor.T1.column=Front sensor.T1.unit=K sensor.T2.column=Back";
    assertThat(read("time_s,flux_w_m2,T1,T2 > 0,1000,20,21", settings).celsius(0, 0)).isEqualTo(20);
  }
}
