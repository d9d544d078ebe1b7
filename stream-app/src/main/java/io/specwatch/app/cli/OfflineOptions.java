package io.specwatch.app.cli;

import io.specwatch.app.UserError;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/** The flags that {@code replay} and {@code test} share. */
final class OfflineOptions {
  private static final int ALERTS_FIRED = 3;
  private static final int MOST_THREADS = 1024;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text or json (text).")
  private Format format = Format.TEXT;

  @Option(names = "--fail-on-alert", description = "Exit with code 3 if the model was rejected.")
  private boolean failOnAlert;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Cores to use (all); the output is the same.")
  private int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());

  boolean json() {
    return format == Format.JSON;
  }

  int threads() {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new UserError("--threads: must be from 1 to " + MOST_THREADS + ", not " + threads);
    }
    return threads;
  }

  int exitCode(long alerts) {
    return failOnAlert && alerts > 0 ? ALERTS_FIRED : ExitCode.OK;
  }
}
