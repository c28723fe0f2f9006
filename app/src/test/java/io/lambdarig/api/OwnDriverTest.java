package io.lambdarig.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambdarig.app.Invocation;
import io.lambdarig.testkit.Jvm;
import io.lambdarig.testkit.Wait;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A user's own heater gets the protection that a built-in one has. */
class OwnDriverTest {
  @TempDir Path folder;

  private Experiment experiment(String thermometer) {
    return OwnDrivers.experiment(folder.resolve("heater"), thermometer);
  }

  private double watts() {
    try {
      Path journal = folder.resolve("heater");
      List<String> lines = Files.exists(journal) ? Files.readAllLines(journal) : List.of();
      return lines.isEmpty() ? 0 : Double.parseDouble(lines.get(lines.size() - 1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Process heating() throws Exception {
    Process program =
        new ProcessBuilder(Jvm.command(List.of(), OwnDrivers.class, folder))
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("output").toFile())
            .start();
    Wait.until("the heater is on", () -> watts() > 0 || !program.isAlive());
    assertThat(watts()).as(Files.readString(folder.resolve("output"))).isEqualTo(0.2);
    return program;
  }

  @Test
  void theGuardSwitchesItOffWhenTheProgramIsKilled() throws Exception {
    heating().destroyForcibly().waitFor();
    Wait.until("the heater is off", () -> watts() == 0);
    Wait.until(
        "the guard says so",
        () -> Files.readString(folder.resolve("output")).contains("journal heater is now off"));
  }

  @Test
  void itsRunIsDisturbedByNothingButItsOwnOff() throws Exception {
    Process program = heating();
    try {
      Path rig = Files.writeString(folder.resolve("rig.toml"), experiment("sound").toToml());
      String other = "heater.argument='" + folder.resolve("other") + "'";
      Invocation.of("off", rig, "--set", other).succeeded();
      assertThat(Invocation.of("check", rig).err()).contains("in use by another");
      assertThat(Files.readAllLines(folder.resolve("heater")).stream().dropWhile("0.0"::equals))
          .containsOnly("0.2");
      assertThat(Invocation.of("off", rig).succeeded().err()).contains("was told to stop");
      assertThat(watts()).isZero();
      Wait.until("its guard is released", () -> program.descendants().findAny().isEmpty());
    } finally {
      program.destroyForcibly();
    }
  }

  @Test
  void offWithoutItsClassDoesNotClaimSuccess() throws IOException {
    Path rig = Files.writeString(folder.resolve("rig.toml"), experiment("sound").toToml());
    Invocation off = Invocation.of("off", rig, "--set", "heater.class=absent.Supply");
    assertThat(off.status()).isEqualTo(2);
    assertThat(off.err()).contains("LAMBDARIG_DRIVERS");
  }

  @Test
  void aHeaterThatCouldNotBeSwitchedOffOrKeptToItsPowerGetsNoHeat() {
    OwnDrivers.Dependent.configured = true;
    isRefused(OwnDrivers.Dependent.class, "guard process", "did not start");
    isRefused(OwnDrivers.OffNeedsOpen.class, "not connected", "OwnDrivers.java:", "never opened");
    isRefused(OwnDrivers.Unrated.class, "NaN from maxWatts()");
    assertThat(folder.resolve("heater")).content().doesNotContain("0.2", "NaN");
  }

  private void isRefused(Class<?> heater, String... words) {
    Experiment unsafe = experiment("sound").with("heater.class", heater.getName());
    assertThatThrownBy(Measurement.of(unsafe).runsFolder(folder).build()::run)
        .isInstanceOf(TripException.class)
        .hasMessageContainingAll(words)
        .hasMessageNotContaining("report");
  }

  @Test
  void aSlipOfUnitGetsNoHeat() {
    Experiment inMillimetres = experiment("sound").with("specimen.thickness_m", 8);
    assertThatThrownBy(Measurement.of(inMillimetres)::build).hasMessageContaining("write 0.008");
  }

  @Test
  void aThermometerThatBreaksItsContractGetsNoHeat() {
    assertThatThrownBy(Measurement.of(experiment("channels")).runsFolder(folder).build()::run)
        .isInstanceOf(TripException.class)
        .hasMessageContaining("3 readings where the rig has 2");
    assertThatThrownBy(Measurement.of(experiment("clock")).runsFolder(folder).build()::run)
        .hasMessageContaining("System.nanoTime()");
    assertThat(folder.resolve("heater")).content().doesNotContain("0.2");
  }

  @Test
  void onlyADriverCanBeNamed() {
    Experiment sound = experiment("sound");
    assertThatThrownBy(Measurement.of(sound.with("heater.class", "java.io.FileWriter"))::build)
        .hasMessageContaining("must implement io.lambdarig.device.Heater");
    assertThatThrownBy(Measurement.of(sound.with("sensor.back.class", "Room"))::build)
        .hasMessageContaining("not on the class path");
    assertThatThrownBy(
            Measurement.of(sound.with("heater.class", "io.lambdarig.device.Heater"))::build)
        .hasMessageContaining("public constructor that takes one String");
    assertThatThrownBy(Measurement.of(sound).speed(10)::build).hasMessageContaining("only 1");
  }
}
