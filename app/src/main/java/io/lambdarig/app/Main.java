package io.lambdarig.app;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.ExitStatus;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/** The {@code lambdarig} command: its streams, and its exit status whatever happens. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.setOut(System.err); // What a user's driver prints must not mix with the result.
    System.exit(run(utf8(FileDescriptor.out), utf8(FileDescriptor.err), args));
  }

  /** Runs one command line and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    try {
      int status = Commands.execute(out, err, args);
      if (out.checkError() && status == ExitStatus.OK) {
        throw new BadInput("Standard output could not be written. Check the disk or the pipe.");
      }
      return status;
    } catch (RuntimeException e) {
      return report(e, err);
    } catch (OutOfMemoryError e) {
      return refuse(
          new BadInput("Out of memory. Use a shorter log, or give Java more: JAVA_OPTS=-Xmx2g."),
          err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  static int report(Exception e, PrintWriter err) {
    if (e instanceof BadInput bad) {
      return refuse(bad, err);
    }
    err.println("error: LambdaRig has a bug. Please report what follows, with your input files.");
    e.printStackTrace(err);
    return ExitStatus.BUG;
  }

  static int refuse(BadInput e, PrintWriter err) {
    err.println("error: " + e.getMessage());
    return ExitStatus.BAD_INPUT;
  }

  /** Java 17 would write λ and ° as question marks in the POSIX locale that services get. */
  private static PrintWriter utf8(FileDescriptor stream) {
    return new PrintWriter(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
  }
}
