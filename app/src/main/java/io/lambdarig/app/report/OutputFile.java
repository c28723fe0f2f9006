package io.lambdarig.app.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.Draft;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;

/**
 * A file that an option names. It is checked before the work begins and appears only once it is
 * whole. It replaces an earlier file of its kind, but never a log or a rig file named by mistake.
 */
public final class OutputFile {
  private final Path path;

  private OutputFile(String option, Path path, String opening, boolean anyContent) {
    this.path = path;
    if (Files.isDirectory(path)) {
      throw new BadInput(option + " names the folder " + path + ". Add a file's name.");
    }
    try {
      if (Files.isRegularFile(path) && !anyContent && !isEmptyOrOpensWith(opening)) {
        throw new BadInput(
            option
                + " would overwrite "
                + path
                + ", which holds something else. Choose another name.");
      }
      Path nearest = path.toAbsolutePath();
      while (!Files.exists(nearest)) {
        nearest = Objects.requireNonNull(nearest.getParent());
      }
      if (!Files.exists(path) && !Files.isDirectory(nearest)) {
        throw new BadInput(option + " is " + path + ", but " + nearest + " is not a folder.");
      }
      if (!Files.isWritable(nearest)) {
        throw new AccessDeniedException(nearest.toString());
      }
    } catch (IOException e) {
      throw BadInput.file("write", path, e);
    }
  }

  /** The file of {@code --report}, for a {@link Page}. */
  public static OutputFile report(Path path) {
    boolean html = path.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.html?");
    return new OutputFile("--report", path, Page.OPENING, html && !Files.isSymbolicLink(path));
  }

  /** The file of another option, which begins with this text. */
  public static OutputFile opening(String option, Path path, String opening) {
    return new OutputFile(option, path, opening, false);
  }

  /** Writes the file in UTF-8, making its folder if need be. */
  public void write(String text) {
    try (Draft draft = new Draft(path)) {
      Files.write(draft.path(), text.getBytes(UTF_8));
      draft.commit();
    } catch (IOException e) {
      throw BadInput.file("write", path, e);
    }
  }

  private boolean isEmptyOrOpensWith(String opening) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      String start = new String(in.readNBytes(opening.length()), UTF_8);
      return start.isEmpty() || start.equals(opening);
    }
  }
}
