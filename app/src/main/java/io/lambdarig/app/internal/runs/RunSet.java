package io.lambdarig.app.internal.runs;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.Output;
import io.lambdarig.app.log.Recordings;
import io.lambdarig.app.log.internal.SampleFiles;
import io.lambdarig.app.rig.BenchFacts;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.RigOptions;
import io.lambdarig.protocol.log.LogException;
import io.lambdarig.solver.identify.BatchIdentifier;
import io.lambdarig.solver.identify.Identification;
import io.lambdarig.solver.identify.JointStarts;
import io.lambdarig.solver.identify.Run;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Slab;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The logs or run folders of a command line, read as runs on one specimen and one bench.
 *
 * @param assumptions what was guessed about the logs' units, which their result repeats
 */
public record RunSet(
    Identification identification, List<Path> logs, List<Run> runs, List<String> assumptions) {

  /**
   * Reads what {@code COMMAND RIG LOG…} or {@code COMMAND FOLDER…} names.
   *
   * @param rig as read from {@code rigFile}
   */
  public static RunSet read(
      String command, Rig rig, Path rigFile, List<Path> logs, RigOptions options, PrintWriter err) {
    Consumer<String> notes = note -> err.println("note: " + Output.printable(note));
    if (logs.isEmpty() && !Files.isDirectory(rigFile)) {
      throw new BadInput(
          "LOG is missing. Name it after the rig file: " + command + " " + rigFile + " log.csv");
    }
    boolean ownRigs =
        logs.isEmpty()
            || (!SampleFiles.in(rigFile).isEmpty() && logs.stream().allMatch(Files::isDirectory));
    if (!ownRigs) {
      return of(logs.stream().map(unused -> rig).toList(), logs, notes);
    }
    List<Rig> rigs = new ArrayList<>(List.of(rig));
    List<Path> folders = new ArrayList<>(List.of(rigFile));
    for (Path folder : logs) {
      Rig other = options.read(folder);
      requireAlike(
          rig,
          rigFile.toString(),
          other,
          folder.toString(),
          " Fit them one at a time, or name one rig file before the folders.");
      rigs.add(other);
      folders.add(folder);
    }
    if (folders.size() > 1) {
      notes.accept(
          "all "
              + folders.size()
              + " folders are fitted, as "
              + rigFile
              + " asks. To take only its rig file, name "
              + rigFile.resolve("rig.toml")
              + " instead.");
    }
    return of(rigs, folders, notes);
  }

  /** Refuses two runs that cannot share a fit. */
  public static void requireAlike(
      Rig rig, String name, Rig other, String otherName, String remedy) {
    Optional<String> difference =
        BenchFacts.difference(
            BenchFacts.ofExperiment(rig.slab()),
            name,
            BenchFacts.ofExperiment(other.slab()),
            otherName);
    if (difference.isPresent()) {
      throw new BadInput(
          "These runs are not of one specimen on one bench: " + difference.get() + "." + remedy);
    }
    if (!other.identification().calibration().equals(rig.identification().calibration())) {
      throw new BadInput(
          name + " and " + otherName + " were not run with the same calibration." + remedy);
    }
  }

  /** Logs of one rig, for a caller that has no terminal for notes. */
  public static RunSet quietly(Rig rig, List<Path> logs) {
    return of(Collections.nCopies(logs.size(), rig), logs, note -> {});
  }

  /**
   * Each log with its own rig. The first rig says what is sought.
   *
   * @param notes takes each remark on the logs, such as of rows that were skipped
   */
  public static RunSet of(List<Rig> rigs, List<Path> logs, Consumer<String> notes) {
    List<Rig> eachRig = new ArrayList<>();
    List<Path> eachLog = new ArrayList<>();
    for (int k = 0; k < logs.size(); k++) {
      List<Path> inside = SampleFiles.in(logs.get(k)); // Several, in the folder of a series.
      eachLog.addAll(inside.size() > 1 ? inside : List.of(logs.get(k)));
      eachRig.addAll(Collections.nCopies(eachLog.size() - eachRig.size(), rigs.get(k)));
    }
    return ofSingleRuns(eachRig, eachLog, notes);
  }

  private static RunSet ofSingleRuns(List<Rig> rigs, List<Path> logs, Consumer<String> notes) {
    List<Run> runs = new ArrayList<>();
    List<String> assumptions = new ArrayList<>();
    for (Path log : logs) {
      Rig rig = rigs.get(runs.size());
      Recording recording = recording(rig, log, notes, assumptions);
      ResultFile.beside(log).ifPresent(saved -> RunWords.recall(log, saved, notes));
      for (int earlier = 0; earlier < runs.size(); earlier++) {
        if (sameReadings(runs.get(earlier).recording(), recording)) {
          throw new BadInput(
              log + " holds the same readings as " + logs.get(earlier) + ". Name each run once.");
        }
      }
      Slab slab = logs.size() == 1 ? rig.slab() : JointStarts.withOwnStart(rig.slab(), recording);
      runs.add(new Run(slab, recording, rig.identification().window()));
    }
    Identification asked = rigs.get(0).identification().withSlab(runs.get(0).slab());
    List<Slab> described = rigs.stream().map(Rig::slab).toList();
    return new RunSet(
        JointStarts.withRoomsInDoubt(asked, described, runs), logs, runs, assumptions);
  }

  /** Their one λ(T), by this rig's method. */
  public Estimate fit(Rig rig) {
    return worded(BatchIdentifier.fit(identification, runs, rig.scheme()));
  }

  /** As the user gave them. */
  public List<String> names() {
    return logs.stream().map(Path::toString).toList();
  }

  /**
   * An estimate from these runs, with their names and what was assumed about their logs. It does
   * not call for more heat after a trip, or where none was given.
   */
  public Estimate worded(Estimate estimate) {
    return RunWords.added(estimate, this);
  }

  private static Recording recording(
      Rig rig, Path log, Consumer<String> notes, List<String> assumptions) {
    try {
      return Recordings.read(rig, log, notes, assumptions::add);
    } catch (LogException e) {
      throw new BadInput(e.getMessage(), e);
    }
  }

  private static boolean sameReadings(Recording one, Recording other) {
    for (int row = 0; one.size() == other.size() && row < one.size(); row++) {
      for (int sensor = 0; sensor < one.sensors(); sensor++) {
        if (Double.compare(one.celsius(row, sensor), other.celsius(row, sensor)) != 0) {
          return false;
        }
      }
    }
    return one.size() == other.size();
  }
}
