package io.lambdarig.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.report.Export;
import io.lambdarig.app.report.PairedRun;
import io.lambdarig.app.report.SavedRun;
import io.lambdarig.app.serve.internal.ReanalysisForm;
import io.lambdarig.app.serve.internal.RunsFolder;
import io.lambdarig.device.run.RunControl;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Serves each run's files and what can be made from them. */
final class PastRuns {
  private final RunsFolder folders;
  private final RunControl control;
  private final Object oneLogAtATime = new Object();
  private List<Object> tracedFiles = List.of();
  private String tracedJson = "";

  PastRuns(RunsFolder folders, RunControl control) {
    this.folders = folders;
    this.control = control;
  }

  void send(Request request, String id, String name) throws IOException {
    Path folder = folders.find(id).orElseThrow(Refusal::notFound);
    Optional<Export> export =
        Stream.of(Export.values()).filter(one -> one.fileName().equals(name)).findFirst();
    if (export.isPresent()) {
      String text =
          paired(folder, false, run -> export.get().of(run.estimate(), run.provenance()))
              .orElseThrow(() -> new Refusal(404, "This run has no usable curve."));
      request.send(200, extension(name), text);
      return;
    }
    switch (name) {
      case "traces.json" -> request.send(200, "json", keptTraces(folder));
      case "report.html" -> {
        request.allowOnly("default-src 'none'; style-src 'unsafe-inline'; img-src data:");
        request.send(200, "html", paired(folder, true, PairedRun::reportHtml));
      }
      case "run.zip" -> zip(request, folder);
      default -> file(request, folder, name);
    }
  }

  /** Fits a run again, alone or with others, and answers with the new folder's result. */
  void reanalyse(Request request, String id, String json) throws IOException {
    ReanalysisForm form = new ReanalysisForm(json);
    List<Path> sources = new ArrayList<>();
    for (String each : Stream.concat(Stream.of(id), form.others().stream()).toList()) {
      Path folder = folders.find(each).orElseThrow(Refusal::notFound);
      if (isUnderWay(folder)) {
        throw new Refusal(409, each + " is under way. Wait for its result.");
      }
      sources.add(folder);
    }
    requireRoom(sources);
    String result;
    synchronized (oneLogAtATime) {
      result = form.save(sources).result().toJson();
    }
    request.send(200, "json", result);
  }

  private static void file(Request request, Path folder, String name) throws IOException {
    Path file =
        existingFiles(folder).stream()
            .filter(one -> one.getFileName().toString().equals(name))
            .findFirst()
            .orElseThrow(Refusal::notFound);
    try (InputStream in = open(file)) {
      OutputStream out = request.stream(extension(name));
      in.transferTo(out);
      out.close(); // Only now, so that a file cut short is not taken for whole.
    }
  }

  private void zip(Request request, Path folder) throws IOException {
    Map<String, String> made = new LinkedHashMap<>();
    try {
      paired(folder, false, run -> addMadeFiles(run, folder, made));
    } catch (BadInput | Refusal e) { // The measurement itself is still worth having.
      made.put("no-report.txt", e.getMessage() + "\n");
    }
    String top = folder.getFileName().toString().replaceAll("[^A-Za-z0-9._-]", "_");
    request.set("Content-Disposition", "attachment; filename=\"" + top + ".zip\"");
    ZipOutputStream zip = new ZipOutputStream(request.stream("zip"));
    zip.setLevel(Deflater.BEST_SPEED);
    for (Path file : existingFiles(folder)) {
      try (InputStream in = open(file)) {
        zip.putNextEntry(new ZipEntry(top + "/" + file.getFileName()));
        in.transferTo(zip);
      }
    }
    for (Map.Entry<String, String> entry : made.entrySet()) {
      zip.putNextEntry(new ZipEntry(top + "/" + entry.getKey()));
      zip.write(entry.getValue().getBytes(UTF_8));
    }
    zip.close();
  }

  /** The exports come first, since a run that is too long to draw may still have them. */
  private static Map<String, String> addMadeFiles(
      PairedRun run, Path folder, Map<String, String> made) {
    for (Export export : Export.values()) {
      export
          .of(run.estimate(), run.provenance())
          .ifPresent(text -> made.put(export.fileName(), text));
    }
    requireRoom(List.of(folder));
    made.put("report.html", run.reportHtml());
    return made;
  }

  private static List<Path> existingFiles(Path folder) {
    return RunsFolder.files(folder).stream().filter(Files::exists).toList();
  }

  private static String extension(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  private static InputStream open(Path file) {
    try {
      return Files.newInputStream(file, NOFOLLOW_LINKS);
    } catch (IOException e) {
      throw BadInput.file("read", file, e);
    }
  }

  /** Works on a folder's result, unless its log is needed and could starve a live run of memory. */
  private <T> T paired(Path folder, boolean draws, Function<PairedRun, T> work) {
    SavedRun run = new SavedRun(folder);
    if (draws || !PairedRun.isSaved(run)) {
      requireRoom(List.of(folder));
    }
    synchronized (oneLogAtATime) {
      return work.apply(isUnderWay(folder) ? PairedRun.underWay(run) : PairedRun.of(run));
    }
  }

  private boolean isUnderWay(Path folder) {
    return control.state().run().equals(Optional.of(folder.getFileName().toString()))
        && Files.notExists(folder.resolve("result.json"));
  }

  private static void requireRoom(List<Path> runs) {
    if (!SavedRun.fitInMemory(runs)) {
      throw new Refusal(
          507, "This run is too long to draw here. Use `lambdarig fit FOLDER --report FILE.html`.");
    }
  }

  /** Every open page asks for the same traces as a run ends, so the last answer is kept. */
  private String keptTraces(Path folder) throws IOException {
    List<Object> files = new ArrayList<>();
    for (Path file : existingFiles(folder)) {
      files.addAll(List.of(file, Files.size(file), Files.getLastModifiedTime(file)));
    }
    synchronized (oneLogAtATime) {
      if (!files.equals(tracedFiles)) {
        tracedJson = paired(folder, true, RunPicture::json);
        tracedFiles = files;
      }
      return tracedJson;
    }
  }
}
