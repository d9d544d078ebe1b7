package io.specwatch.app.cli;

import io.specwatch.app.RunFailure;
import io.specwatch.app.UserError;
import io.specwatch.app.console.StandardOutput;
import io.specwatch.app.console.Terminal;
import io.specwatch.stats.SettingException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ends a command into a message and an exit code. */
final class Failures {
  private static final int DEEPEST_CAUSE = 20;

  private Failures() {}

  static int usage(ParameterException fault, PrintWriter err) {
    CommandLine command = fault.getCommandLine();
    say(err, String.valueOf(fault.getMessage()).replaceFirst("^Error: ", ""));
    if (fault instanceof UnmatchedArgumentException unmatched) {
      List<String> near = unmatched.getSuggestions();
      if (!near.isEmpty()) {
        err.println("Did you mean " + String.join(" or ", near) + "?");
      }
    }
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitCode.USAGE;
  }

  static int report(Throwable failure, PrintWriter err) {
    if (System.getenv("SPECWATCH_DEBUG") != null) {
      failure.printStackTrace(err);
    }
    // Thread pools and Kafka wrap what they catch, so the telling exception may lie deep.
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < DEEPEST_CAUSE; depth++) {
      if (cause instanceof UserError || cause instanceof SettingException) {
        say(err, String.valueOf(cause.getMessage()));
        return ExitCode.USAGE;
      } else if (cause instanceof RunFailure) {
        return failed(err, String.valueOf(cause.getMessage()));
      } else if (cause instanceof StandardOutput.Lost lost) {
        return lost.byClosedPipe()
            ? ExitCode.OK
            : failed(err, "cannot write to standard output: " + lost.getMessage());
      } else if (cause instanceof OutOfMemoryError) {
        long heap = Runtime.getRuntime().maxMemory() >> 20;
        return failed(err, "out of memory with a heap of " + heap + " MB; raise -Xmx in JAVA_OPTS");
      }
      cause = cause.getCause();
    }
    if (failure instanceof IOException || failure instanceof UncheckedIOException) {
      return failed(err, "reading or writing failed: " + failure.getMessage());
    }
    return failed(
        err, "internal error: " + failure + "\nSet SPECWATCH_DEBUG=1 to see where it arose.");
  }

  private static int failed(PrintWriter err, String message) {
    say(err, message);
    return ExitCode.SOFTWARE;
  }

  private static void say(PrintWriter err, String message) {
    ("specwatch: " + message).lines().map(Terminal::clean).forEach(err::println);
    err.flush();
  }
}
