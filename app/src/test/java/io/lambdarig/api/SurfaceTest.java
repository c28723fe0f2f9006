package io.lambdarig.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class SurfaceTest {
  @Test
  void theLibraryNamesNoTypeThatItsJavadocLeavesOut() {
    Set<String> foreign =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("io.lambdarig.api")
                .stream()
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                .map(JavaClass::getName)
                .filter(name -> name.contains(".") && !name.matches("(java|io.lambdarig.api)\\..*"))
                .collect(Collectors.toSet());
    assertThat(foreign)
        .containsOnly("io.lambdarig.device.Heater", "io.lambdarig.device.Thermometer");
  }
}
