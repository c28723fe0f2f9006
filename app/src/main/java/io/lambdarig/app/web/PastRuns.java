package io.lambdarig.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.report.CurveCsv;
import io.lambdarig.app.report.SavedResult;
import io.lambdarig.app.report.SavedRun;
import io.lambdarig.app.report.Traces;
import io.lambdarig.protocol.message.JsonWriter;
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
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Lists the runs, and serves each one's files and what can be made from them. */
final class PastRuns {
  private static final int USUAL_COUNT = 20;

  /** Like the limit on streams, this leaves threads for Stop. */
  private static final int MOST_REQUESTS = 32;

  /** A log in memory takes up to twice its file's size, and a live run needs the rest. */
  private static final int HEAP_PER_LOG_BYTE = 5;

  private final RunsFolder folders;
  private final Semaphore places = new Semaphore(MOST_REQUESTS);
  private final Object oneLogAtATime = new Object();
  private List<Object> tracedFiles = List.of();
  private String tracedJson = "";

  PastRuns(Path runsFolder) {
    folders = new RunsFolder(runsFolder);
  }

  void list(Request request) throws IOException {
    String query = request.query();
    if (!query.matches("|count=\\d{1,4}")) {
      throw new Refusal(400, "Ask for count=N, with N below 10000, or for nothing.");
    }
    int count =
        query.isEmpty() ? USUAL_COUNT : Integer.parseInt(query.substring("count=".length()));
    request.takeTime();
    List<Path> all = folders.all();
    List<Path> newest = all.subList(0, Math.min(count, all.size()));
    request.send(
        200,
        "json",
        JsonWriter.compact(
            json -> json.integer("total", all.size()).objects("runs", newest, PastRuns::describe)));
  }

  private static void describe(Path folder, JsonWriter json) {
    json.text("run", folder.getFileName().toString());
    try {
      new SavedRun(folder).result().ifPresent(result -> summarise(result, json));
    } catch (BadInput damaged) {
      json.text("problem", Optional.ofNullable(damaged.getMessage()));
    }
  }

  private static void summarise(SavedResult result, JsonWriter json) {
    for (String key : List.of("verdict", "ended")) {
      json.text(key, result.text(key));
    }
    for (String key : List.of("duration_s", "t_mid_c", "lambda_mid_w_mk", "u95_mid_w_mk")) {
      json.number(key, result.number(key));
    }
  }

  void send(Request request, String id, String name) throws IOException {
    Path folder = folders.find(id).orElseThrow(Refusal::notFound);
    if (!places.tryAcquire()) {
      throw new Refusal(503, "Too many runs are being fetched. Try again in a moment.");
    }
    try {
      request.takeTime();
      switch (name) {
        case "traces.json" -> request.send(200, "json", keptTraces(folder));
        case "report.html" -> {
          request.allowOnly("default-src 'none'; style-src 'unsafe-inline'; img-src data:");
          request.send(200, "html", withLog(folder, new SavedRun(folder)::reportHtml));
        }
        case "lambda.csv" ->
            request.send(
                200,
                "csv",
                curve(folder).orElseThrow(() -> new Refusal(404, "This run has no usable curve.")));
        case "run.zip" -> zip(request, folder);
        default -> file(request, folder, name);
      }
    } finally {
      places.release();
    }
  }

  private static void file(Request request, Path folder, String name) throws IOException {
    if (!RunsFolder.FILES.contains(name) || !Files.exists(folder.resolve(name))) {
      throw Refusal.notFound();
    }
    try (InputStream in = open(folder.resolve(name))) {
      OutputStream out = request.stream(name.substring(name.indexOf('.') + 1));
      in.transferTo(out);
      out.close(); // Only now, so that a file cut short is not taken for whole.
    }
  }

  private void zip(Request request, Path folder) throws IOException {
    Map<String, String> made = new LinkedHashMap<>();
    try {
      curve(folder).ifPresent(csv -> made.put("lambda.csv", csv));
      made.put("report.html", withLog(folder, new SavedRun(folder)::reportHtml));
    } catch (BadInput | Refusal e) { // The measurement itself is still worth having.
      made.put("no-report.txt", e.getMessage() + "\n");
    }
    String top = folder.getFileName().toString().replaceAll("[^A-Za-z0-9._-]", "_");
    request.set("Content-Disposition", "attachment; filename=\"" + top + ".zip\"");
    ZipOutputStream zip = new ZipOutputStream(request.stream("zip"));
    zip.setLevel(Deflater.BEST_SPEED);
    for (String name : RunsFolder.FILES) {
      if (Files.exists(folder.resolve(name))) {
        try (InputStream in = open(folder.resolve(name))) {
          zip.putNextEntry(new ZipEntry(top + "/" + name));
          in.transferTo(zip);
        }
      }
    }
    for (Map.Entry<String, String> entry : made.entrySet()) {
      zip.putNextEntry(new ZipEntry(top + "/" + entry.getKey()));
      zip.write(entry.getValue().getBytes(UTF_8));
    }
    zip.close();
  }

  private static InputStream open(Path file) {
    try {
      return Files.newInputStream(file, NOFOLLOW_LINKS);
    } catch (IOException e) {
      throw BadInput.file("read", file, e);
    }
  }

  private static Optional<String> curve(Path folder) {
    return new SavedRun(folder).result().map(SavedResult::estimate).flatMap(CurveCsv::of);
  }

  /** Does work that reads a whole log, unless that could starve a live run of memory. */
  private String withLog(Path folder, Supplier<String> work) throws IOException {
    if (Files.size(folder.resolve(RunsFolder.SAMPLES))
        > Runtime.getRuntime().maxMemory() / HEAP_PER_LOG_BYTE) {
      throw new Refusal(
          507, "This run is too long to draw here. Use `lambdarig fit FOLDER --report FILE.html`.");
    }
    synchronized (oneLogAtATime) {
      return work.get();
    }
  }

  /** Every open page asks for the same traces as a run ends, so the last answer is kept. */
  private String keptTraces(Path folder) throws IOException {
    List<Object> files = new ArrayList<>();
    for (String name : RunsFolder.FILES) {
      Path file = folder.resolve(name);
      if (Files.exists(file)) {
        files.addAll(List.of(file, Files.size(file), Files.getLastModifiedTime(file)));
      }
    }
    return withLog(
        folder,
        () -> {
          if (!files.equals(tracedFiles)) {
            tracedJson = traces(folder);
            tracedFiles = files;
          }
          return tracedJson;
        });
  }

  private static String traces(Path folder) {
    SavedRun run = new SavedRun(folder);
    Traces traces = run.traces();
    String sensors =
        JsonWriter.compact(
            json ->
                json.objects(
                    "sensors",
                    run.rig().slab().sensors(),
                    (sensor, row) ->
                        row.text("name", sensor.name()).number("depth_m", sensor.depthMetres())));
    return sensors.substring(0, sensors.length() - 1)
        + (",\"readings\":" + Rows.json(traces.readings().spansFrom(0)))
        + (",\"model\":" + Rows.json(traces.model().spansFrom(0)))
        + "}";
  }
}
