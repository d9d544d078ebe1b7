package io.specwatch.app.files;

import io.specwatch.app.UserError;
import io.specwatch.stats.monitor.Observation;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads observations from files. */
public final class ObservationFiles {
  private ObservationFiles() {}

  /** Streams the files to the sink. */
  public static ReadSummary read(List<Path> files, ReadOptions options, RowSink sink) {
    Map<String, ReadSummary.Counts> counts = new LinkedHashMap<>();
    long rows = 0;
    for (Path file : files) {
      try (BufferedReader in = Files.newBufferedReader(file)) {
        List<String> header = List.of(in.readLine().split(",", -1));
        int series = Math.max(header.indexOf("series"), header.indexOf("symbol"));
        int value = series < 0 ? 1 : 2;
        String stem = file.getFileName().toString().replaceFirst("\\.[^.]*$", "");
        long number = 1;
        for (String line = in.readLine(); line != null; line = in.readLine()) {
          String[] cells = line.split(",", -1);
          Map<String, Double> covariates = new HashMap<>();
          for (String name : options.needed()) {
            covariates.put(name, Double.valueOf(cells[header.indexOf(name)]));
          }
          String name = series < 0 ? stem : cells[series];
          Instant time =
              cells[0].matches("[0-9.]+")
                  ? Times.fromEpoch(new java.math.BigDecimal(cells[0]))
                  : Times.parse(cells[0]);
          sink.observation(
              name,
              new Observation(time, Double.parseDouble(cells[value]), covariates),
              new Origin(file.toString(), ++number));
          counts.merge(
              name,
              new ReadSummary.Counts(1, 0, 0),
              (a, b) -> new ReadSummary.Counts(a.observations() + 1, 0, 0));
          rows++;
        }
      } catch (IOException e) {
        throw new UserError("cannot read " + file + ": " + e.getMessage());
      }
    }
    return new ReadSummary(
        counts, Map.of(), new ReadSummary.Lines(rows, files.size(), 0, 0), List.of());
  }
}
