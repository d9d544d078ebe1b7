package io.specwatch.validation;

import java.util.List;

/** The tables of Song. */
final class SongTables {
  private SongTables() {}

  static List<Table> all() {
    return List.of();
  }
}
