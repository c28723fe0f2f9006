package io.lambdarig.app.cli;

import java.util.Objects;

/** LambdaRig's version, from the manifest of its jar. */
public final class Version {
  private Version() {}

  public static String current() {
    return Objects.requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "unpackaged");
  }
}
