package io.specwatch.stats;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reference material that the project may not ship. A test that needs it skips without it. */
public final class Shared {
  private Shared() {}

  public static Path file(String name) {
    String folder = System.getProperty("specwatch.shared", "");
    assumeTrue(!folder.isBlank() && Files.exists(Path.of(folder, name)), "needs " + name);
    return Path.of(folder, name);
  }

  /** A numeric column of a plain CSV file. */
  public static double[] column(Path file, String name) {
    try {
      List<String> lines = Files.readAllLines(file);
      int at = List.of(lines.get(0).split(",", -1)).indexOf(name);
      return lines.stream()
          .skip(1)
          .mapToDouble(l -> Double.parseDouble(l.split(",", -1)[at]))
          .toArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A file of {@code src/test/resources/reference}, which the project does ship. */
  public static Path reference(String name) {
    return Path.of("src/test/resources/reference", name);
  }

  public static JsonNode json(Path file) {
    try {
      return new ObjectMapper().readTree(file.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
