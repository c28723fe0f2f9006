package io.lambdarig.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real script, in a checkout of its own with stand-ins for Java and Maven. */
class LauncherTest {
  @TempDir Path folder;
  private Path root;
  private Path bin;
  private Path source;
  private String command = "fit";

  @BeforeEach
  void layOutACheckout() throws IOException {
    bin = Files.createDirectory(folder.resolve("bin"));
    for (String tool :
        "readlink find flock sed grep mkdir touch rm tail sleep ls mv cksum sync".split(" ", -1)) {
      program(tool, "exec " + Needs.program(tool) + " \"$@\"");
    }
    root = folder.resolve("my checkout");
    source = Files.createDirectories(root.resolve("app/src/main")).resolve("Main.java");
    for (Path file : List.of(source, root.resolve("pom.xml"), root.resolve("app/pom.xml"))) {
      Files.setLastModifiedTime(Files.createFile(file), FileTime.fromMillis(0));
    }
    Files.setLastModifiedTime(source.getParent(), FileTime.fromMillis(0));
    Path launcher = Files.copy(Needs.root().resolve("lambdarig"), root.resolve("lambdarig"));
    Files.createSymbolicLink(folder.resolve("link"), launcher);
    program(
        "java",
        """
        case $1 in
          -version) echo "openjdk version \\"${VERSION:-17}.0.1\\"" >&2 ;;
          --list-modules) echo jdk.compiler ;;
          -XX:+UseSerialGC) echo "$2" >>"${0%/*}/trainings"; [ -z "${NO_ARCHIVE:-}" ] && echo classes >"${2#*=}" ;;
          *) printf '%s\\n' $$ "$@"; exit 3 ;;
        esac
        """);
    program(
        "mvn",
        """
        echo built >> builds; echo chatter; sleep 0.2
        mkdir app/target/lib; touch app/target/lambdarig.jar; [ ! -e broken ]
        """);
  }

  private void program(String name, String script) throws IOException {
    Path file = Files.writeString(bin.resolve(name), "#!/bin/sh\n" + script);
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private Process start(String... variablesAndValues) throws IOException {
    ProcessBuilder builder = new ProcessBuilder("/bin/sh", "link", command, "a *.toml");
    builder.directory(folder.toFile()).environment().clear();
    builder.environment().put("PATH", bin.toString());
    for (int i = 0; i < variablesAndValues.length; i += 2) {
      builder.environment().put(variablesAndValues[i], variablesAndValues[i + 1]);
    }
    return builder.start();
  }

  private static Invocation finish(Process process) throws Exception {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Invocation(process.waitFor(), out, err);
  }

  private int builds() throws IOException {
    return Files.readAllLines(root.resolve("builds")).size();
  }

  @Test
  void itBuildsQuietlyAndThenBecomesTheJvm() throws Exception {
    Process process = start("JAVA_OPTS", "-Xmx64m -XX:+UseG1GC");
    Invocation first = finish(process);
    assertThat(first.status()).isEqualTo(3);
    assertThat(first.err()).startsWith("Building");
    assertThat(first.out().lines())
        .startsWith(Long.toString(process.pid()))
        .contains("-Xmx64m", "-XX:+UseG1GC")
        .doesNotContain("-XX:+UseSerialGC")
        .endsWith("fit", "a *.toml");
    assertThat(finish(start()).err()).isEmpty();
    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void aDeletedSourceMakesTheBuildStale() throws Exception {
    finish(start());
    Files.delete(source);
    finish(start());
    finish(start());
    assertThat(builds()).isEqualTo(2);
  }

  @Test
  void offWaitsForNoBuildOnceThereIsOne() throws Exception {
    command = "off";
    finish(start());
    Files.delete(source);
    assertThat(finish(start()).status()).isEqualTo(3);
    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void anInstalledCopyIsNeverBuiltAndRefusesAnOldJava() throws Exception {
    Path jar = Files.createFile(root.resolve("lambdarig.jar")).toRealPath();
    Files.delete(bin.resolve("mvn"));
    assertThat(finish(start()).out().lines()).contains(jar.toString());
    Files.writeString(folder.resolve("release"), "JAVA_VERSION=\"11.0.2\"\n");
    assertThat(finish(start()).err()).contains("older than Java 17");
  }

  @Test
  void anInstalledCopyKeepsOneClassArchiveForItsJarInTheUsersCache() throws Exception {
    Path jar = Files.createFile(root.resolve("lambdarig.jar"));
    String[] home = {"HOME", folder.resolve("home").toString()};
    String first = archiveOf(finish(start(home)));
    assertThat(first).startsWith(folder.resolve("home/.cache/lambdarig").toString());
    assertThat(archiveOf(finish(start(home)))).isEqualTo(first);
    assertThat(Files.readAllLines(bin.resolve("trainings"))).hasSize(1);

    command = "off";
    assertThat(archiveOf(finish(start(home)))).isEmpty();
    command = "check";
    assertThat(archiveOf(finish(start(home)))).isEqualTo(first);
    Files.writeString(jar, "an upgrade");
    assertThat(archiveOf(finish(start(home)))).isEmpty();
    command = "fit";
    assertThat(Path.of(archiveOf(finish(start(home))))).exists();
    assertThat(Path.of(first)).doesNotExist();
  }

  @Test
  void anArchiveThatCannotBeMadeIsNotTriedAgainAndStopsNoFit() throws Exception {
    Files.createFile(root.resolve("lambdarig.jar"));
    for (String home : List.of("/dev/null", folder.toString(), folder.toString())) {
      Invocation fit = finish(start("HOME", home, "NO_ARCHIVE", "1"));
      assertThat(fit.status()).isEqualTo(3);
      assertThat(archiveOf(fit) + fit.err()).isEmpty();
    }
    assertThat(Files.readAllLines(bin.resolve("trainings"))).hasSize(1);
  }

  private static String archiveOf(Invocation java) {
    String option = "-XX:SharedArchiveFile=";
    return java.out()
        .lines()
        .filter(word -> word.startsWith(option))
        .findFirst()
        .orElse(option)
        .substring(option.length());
  }

  @Test
  void aUsersDriversFollowTheJarOnTheClassPath() throws Exception {
    Path jar = Files.createFile(root.resolve("lambdarig.jar")).toRealPath();
    assertThat(finish(start("LAMBDARIG_DRIVERS", "my drivers/*")).out().lines())
        .endsWith("-cp", jar + ":my drivers/*", Main.class.getName(), "fit", "a *.toml");
  }

  @Test
  void launchesAtOnceShareOneBuild() throws Exception {
    List<Process> processes = new ArrayList<>(List.of(start(), start(), start()));
    for (Process process : processes) {
      assertThat(finish(process).status()).isEqualTo(3);
    }
    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void aFailedBuildIsNeverRun() throws Exception {
    Files.createFile(root.resolve("broken"));
    for (int attempt = 0; attempt < 2; attempt++) {
      Invocation failed = finish(start());
      assertThat(failed.out()).isEmpty();
      assertThat(failed.err()).contains("chatter", "The build failed");
    }
  }

  @Test
  void aMissingToolComesWithItsRemedy() throws Exception {
    assertThat(finish(start("JAVA_HOME", "/nowhere")).err()).contains("JAVA_HOME is /nowhere");
    assertThat(finish(start("VERSION", "11")).err()).contains("older than Java 17");
    Files.delete(bin.resolve("mvn"));
    assertThat(finish(start()).err()).contains("apt install maven");
    Files.delete(bin.resolve("java"));
    assertThat(finish(start()).err()).contains("Install a JDK");
  }
}
