package io.lambdarig.app.serve.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.lambdarig.app.bench.Drivers;
import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.internal.runs.ResultFile;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.protocol.message.JsonWriter;
import io.lambdarig.solver.result.Verdict;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The calibrations that were made from the page, each in its folder among the runs. */
public final class Calibrations {
  private static final String NONE = "none";
  private static final String OF_THE_FILE = "file";
  private static final int MOST_OFFERED = 10;

  private record Found(Path folder, ResultFile result) {
    String id() {
      return folder.getFileName().toString();
    }

    boolean isSound() {
      return result.estimate().verdict() == Verdict.OK;
    }

    String file() {
      return folder.resolve(RunsFolder.FOUND_CALIBRATION).toString();
    }
  }

  private final RunsFolder runs;

  public Calibrations(RunsFolder runs) {
    this.runs = runs;
  }

  /**
   * The rig key's value that a form asks for; empty to leave the key alone. Without a choice, a rig
   * file that has the key decides, and otherwise the newest sound calibration of this bench is
   * used.
   */
  Optional<Object> choose(Fields form, Rig file) {
    List<Found> found = of(file);
    List<String> choices = new ArrayList<>(List.of(NONE, OF_THE_FILE));
    found.forEach(one -> choices.add(one.id()));
    String choice = form.choice("calibration", choices).orElse(usual(file, found));
    if (choice.equals(NONE)) {
      return file.namesACalibration() ? Optional.of(false) : Optional.empty();
    }
    return found.stream().filter(one -> one.id().equals(choice)).findFirst().map(Found::file);
  }

  void writeChoices(Rig file, JsonWriter json) {
    List<Found> found = of(file);
    json.text("calibration", usual(file, found))
        .flag("calibration_in_file", !file.attachments().isEmpty())
        .objects(
            "calibrations",
            found,
            (one, row) ->
                row.text("run", one.id())
                    .text("specimen", one.result.text("specimen"))
                    .number("ts", one.result.number("ts"))
                    .flag("doubtful", !one.isSound()));
  }

  private static String usual(Rig file, List<Found> found) {
    if (file.namesACalibration()) {
      return file.attachments().isEmpty() ? NONE : OF_THE_FILE;
    }
    return found.stream().filter(Found::isSound).map(Found::id).findFirst().orElse(NONE);
  }

  /** Newest first. A rehearsal's calibration is not of the real bench, nor the other way round. */
  private List<Found> of(Rig file) {
    return runs.named(name -> name.contains("_" + file.id() + "_")).stream()
        .filter(
            folder ->
                Files.isRegularFile(folder.resolve(RunsFolder.FOUND_CALIBRATION), NOFOLLOW_LINKS))
        .flatMap(folder -> ResultFile.beside(folder).map(one -> new Found(folder, one)).stream())
        .filter(one -> one.result.text("rig").equals(Optional.of(file.id())))
        .filter(one -> one.result.about().simulated().equals(Optional.of(Drivers.simulated(file))))
        .limit(MOST_OFFERED)
        .filter(one -> fits(file, one))
        .toList();
  }

  private static boolean fits(Rig file, Found one) {
    try {
      return !file.with(Map.of("calibration", one.file())).attachments().isEmpty();
    } catch (BadInput ofAnotherBench) {
      return false;
    }
  }
}
