package io.specwatch.app.cli;

import io.specwatch.app.files.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** The flags that say how to read a file. */
final class FileOptions {
  @Option(names = "--column", paramLabel = "NAME", description = "The value column.")
  private List<String> columns = new ArrayList<>();

  ReadOptions options() {
    ReadOptions base = ReadOptions.DEFAULTS;
    return new ReadOptions(
        new ReadOptions.Columns(columns, false, List.of(), null, null, Map.of()),
        base.text(),
        base.timing(),
        base.needed(),
        false);
  }
}
