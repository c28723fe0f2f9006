package io.lambdarig.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.javascript.jscomp.BlackHoleErrorManager;
import com.google.javascript.jscomp.CheckLevel;
import com.google.javascript.jscomp.CommandLineRunner;
import com.google.javascript.jscomp.CompilerOptions;
import com.google.javascript.jscomp.DiagnosticGroups;
import com.google.javascript.jscomp.JSError;
import com.google.javascript.jscomp.Result;
import com.google.javascript.jscomp.SourceFile;
import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Finds in the page's scripts what javac would find in Java: unknown, unused and unreachable. */
class ScriptLintTest {
  private static final Path ASSETS =
      Needs.root().resolve("app/src/main/resources/io/lambdarig/app/web/assets");

  private static List<JSError> faults(List<SourceFile> scripts) throws IOException {
    CompilerOptions options = new CompilerOptions();
    options.setLanguageIn(CompilerOptions.LanguageMode.UNSTABLE);
    options.setLanguageOut(CompilerOptions.LanguageMode.NO_TRANSPILE);
    options.setChecksOnly(true);
    options.setCheckSymbols(true);
    options.setCheckSuspiciousCode(true);
    options.setWarningLevel(DiagnosticGroups.UNUSED_LOCAL_VARIABLE, CheckLevel.WARNING);
    options.setWarningLevel(DiagnosticGroups.CHECK_USELESS_CODE, CheckLevel.WARNING);
    List<SourceFile> known =
        new ArrayList<>(CommandLineRunner.getBuiltinExterns(CompilerOptions.Environment.BROWSER));
    known.add(SourceFile.fromCode("globals.js", "var uPlot, devicePixelRatio, matchMedia;"));
    Result result =
        new com.google.javascript.jscomp.Compiler(new BlackHoleErrorManager())
            .compile(known, scripts, options);
    return Stream.concat(result.errors.stream(), result.warnings.stream()).toList();
  }

  @Test
  void theScriptsAreClean() throws IOException {
    try (Stream<Path> files = Files.list(ASSETS)) {
      List<SourceFile> scripts =
          files
              .filter(file -> file.toString().endsWith(".js"))
              .map(file -> SourceFile.fromPath(file, UTF_8))
              .toList();
      assertThat(scripts).isNotEmpty();
      assertThat(faults(scripts)).isEmpty();
    }
  }

  @Test
  void theLinterFindsAMisspeltName() throws IOException {
    assertThat(faults(List.of(SourceFile.fromCode("a.js", "export const a = dokument.body;"))))
        .singleElement()
        .asString()
        .contains("dokument");
  }
}
