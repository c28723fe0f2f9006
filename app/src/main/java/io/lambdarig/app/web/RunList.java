package io.lambdarig.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.internal.runs.Fingerprint;
import io.lambdarig.app.internal.runs.ResultFile;
import io.lambdarig.app.report.SavedRun;
import io.lambdarig.app.rig.Labels;
import io.lambdarig.app.serve.internal.RunsFolder;
import io.lambdarig.protocol.message.JsonWriter;
import io.lambdarig.protocol.message.Result;
import io.lambdarig.protocol.message.internal.About;
import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The list of runs, and the search in it. A folder is read again only when its files change. */
final class RunList {
  private static final int USUAL_COUNT = 20;

  /**
   * One folder's entry.
   *
   * @param version the sizes and times of the files that it was made from
   * @param words what a search looks in
   */
  private record Line(List<Long> version, String json, String words) {}

  private final RunsFolder folders;
  private final Map<Path, Line> lines = new ConcurrentHashMap<>();

  RunList(RunsFolder folders) {
    this.folders = folders;
  }

  void send(Request request) throws IOException {
    int count = USUAL_COUNT;
    List<String> sought = List.of();
    for (String part : request.query().split("&", -1)) {
      if (part.matches("count=\\d{1,4}")) {
        count = Integer.parseInt(part.substring("count=".length()));
      } else if (part.matches("search=([^%]|%\\p{XDigit}{2})*+")) {
        String text = URLDecoder.decode(part.substring("search=".length()), UTF_8);
        sought = Stream.of(plain(text).split("\\s+", -1)).filter(one -> !one.isEmpty()).toList();
      } else if (!part.isEmpty()) {
        throw new Refusal(
            400, "Ask for count=N, with N below 10000, for search=WORDS, or for both.");
      }
    }
    List<Path> all = folders.all();
    lines.keySet().retainAll(Set.copyOf(all));
    List<Path> found = matching(all, sought);
    request.send(
        200,
        "json",
        found.stream()
            .limit(count)
            .map(folder -> line(folder).json)
            .collect(Collectors.joining(",", "{\"total\":" + found.size() + ",\"runs\":[", "]}")));
  }

  private List<Path> matching(List<Path> all, List<String> sought) {
    return sought.isEmpty()
        ? all
        : all.stream().filter(run -> sought.stream().allMatch(line(run).words::contains)).toList();
  }

  private Line line(Path folder) {
    List<Long> version = new ArrayList<>();
    for (String name : List.of("result.json", "rig.toml")) {
      File file = folder.resolve(name).toFile();
      version.addAll(List.of(file.length(), file.lastModified()));
    }
    return lines.compute(
        folder,
        (unused, known) ->
            known != null && known.version.equals(version) ? known : read(folder, version));
  }

  private static Line read(Path folder, List<Long> version) {
    String id = folder.getFileName().toString();
    SavedRun run = new SavedRun(folder);
    try {
      Optional<ResultFile> result = ResultFile.in(folder);
      Optional<About> saved = result.map(ResultFile::about);
      boolean edited =
          saved
              .flatMap(About::settingsSha256)
              .filter(then -> !then.equals(Fingerprint.of(folder)))
              .isPresent();
      About about = saved.filter(then -> !edited).orElseGet(() -> Labels.about(run.rig()));
      String json =
          JsonWriter.compact(
              row -> {
                Result.writeAbout(about, row.text("run", id));
                result.ifPresent(one -> summarise(one, row));
                if (edited) {
                  row.flag("edited", true);
                }
              });
      String words =
          Stream.of(Optional.of(id), about.specimen(), about.operator(), about.notes())
              .flatMap(Optional::stream)
              .collect(Collectors.joining("\n"));
      return new Line(version, json, plain(words));
    } catch (BadInput damaged) {
      Optional<String> problem = Optional.ofNullable(damaged.getMessage());
      return new Line(
          version,
          JsonWriter.compact(row -> row.text("run", id).text("problem", problem)),
          plain(id));
    }
  }

  private static void summarise(ResultFile result, JsonWriter json) {
    for (String key : List.of("verdict", "ended")) {
      json.text(key, result.text(key));
    }
    result.number("ts").ifPresent(millis -> json.integer("ts", (long) millis));
    for (String key : List.of("duration_s", "t_mid_c", "lambda_mid_w_mk", "u95_mid_w_mk")) {
      json.number(key, result.number(key));
    }
  }

  /** Without case or accents, so that "muller" finds "Müller". */
  private static String plain(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKD)
        .replaceAll("\\p{M}", "")
        .toLowerCase(Locale.ROOT);
  }
}
