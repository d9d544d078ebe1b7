package io.specwatch.app;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Where tests find files outside their module. */
public final class Shared {
  private Shared() {}

  /** A file of the repository. */
  public static Path project(String name) {
    return Path.of(System.getProperty("specwatch.root", ".."), name);
  }

  /** Reference material that the project may not ship. The test is skipped without it. */
  public static Path file(String name) {
    String folder = System.getProperty("specwatch.shared", "");
    assumeTrue(!folder.isBlank() && Files.exists(Path.of(folder, name)), "needs " + name);
    return Path.of(folder, name);
  }
}
