package io.specwatch.speed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The programs that specwatch is measured against. */
final class Peers {
  /** Slides over the series on standard input, each fit starting from the one before. */
  private static final String R_REFITS =
      """
      suppressMessages(library(tseries))
      y <- scan("stdin", quiet = TRUE)
      ends <- seq(1000, length(y), 50)
      refits <- function() {
        start <- NULL
        for (end in ends) {
          control <- garch.control(start = start, trace = FALSE)
          start <- coef(suppressWarnings(garch(y[(end - 999):end], control = control)))
        }
      }
      refits()
      used <- replicate(3, sum(system.time(for (i in 1:3) refits())[1:2]))
      cat(1000 * min(used) / (3 * length(ends)))
      """;

  private Peers() {}

  /** CPU milliseconds of each default check in NumPy, at n = 1,000 with 499 replicates. */
  static Map<String, Double> textbook(String python, Path script)
      throws IOException, InterruptedException {
    Map<String, Double> millis = new LinkedHashMap<>();
    Pattern.compile("\"(\\w+)\": ([0-9.]+)")
        .matcher(output("", python, script.toString(), "time"))
        .results()
        .forEach(match -> millis.put(match.group(1), 1000 * Double.parseDouble(match.group(2))));
    return millis;
  }

  /** CPU milliseconds of a warm refit by R's {@code tseries::garch}, window 1,000 and step 50. */
  static double tseries(double[] series) throws IOException, InterruptedException {
    String input =
        Arrays.stream(series).mapToObj(String::valueOf).collect(Collectors.joining("\n"));
    return Double.parseDouble(output(input + "\n", "Rscript", "-e", R_REFITS).strip());
  }

  private static String output(String input, String... command)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().put("OPENBLAS_NUM_THREADS", "1");
    Process process = builder.start();
    try (OutputStream in = process.getOutputStream()) {
      in.write(input.getBytes(UTF_8));
    }
    String text = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(command[0] + " ended with status " + process.exitValue());
    }
    return text;
  }
}
