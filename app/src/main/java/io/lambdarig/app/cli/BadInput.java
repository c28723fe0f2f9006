package io.lambdarig.app.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A mistake that the user can mend. The message names the file, the line or key, and the remedy;
 * the command prints it alone and exits with status 2.
 */
public final class BadInput extends RuntimeException {
  public BadInput(@Nullable String message) {
    this(message, null);
  }

  public BadInput(@Nullable String message, @Nullable Throwable cause) {
    super(Output.printable(String.valueOf(message)), cause);
  }

  /**
   * A file that cannot be used.
   *
   * @param action such as "read the rig file"
   */
  public static BadInput file(String action, Path path, IOException cause) {
    return new BadInput("Cannot " + action + " " + path + ": " + reason(cause), cause);
  }

  private static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "there is no such file or folder. Check the path.";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission is denied. Check its owner and permissions.";
    }
    if (cause instanceof FileAlreadyExistsException) {
      return "something of that name is in the way. Choose another name.";
    }
    String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    return reason + ". Check the path and the disk.";
  }
}
