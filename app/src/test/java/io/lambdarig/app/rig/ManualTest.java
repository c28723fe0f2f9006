package io.lambdarig.app.rig;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ManualTest {
  @Test
  void everyKeyOfTheRigFileIsDocumented() throws IOException {
    StringBuilder manual = new StringBuilder();
    try (Stream<Path> files = Files.list(Needs.root().resolve("docs"))) {
      for (Path page : files.filter(file -> file.toString().endsWith(".md")).toList()) {
        manual.append(Files.readString(page));
      }
    }
    assertThat(KnownKeys.ALL.stream().flatMap(keys -> keys.names().stream()))
        .filteredOn(key -> !Pattern.compile("[`.\n]" + key + "(`| =)").matcher(manual).find())
        .isEmpty();
  }
}
