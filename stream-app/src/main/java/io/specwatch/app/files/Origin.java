package io.specwatch.app.files;

/** Where a row stands. Lines count from 1. */
public record Origin(String file, long line) {
  @Override
  public String toString() {
    return file + ":" + line;
  }
}
