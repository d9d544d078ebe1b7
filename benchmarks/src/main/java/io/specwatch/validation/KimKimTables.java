package io.specwatch.validation;

import java.util.List;

/** The tables of Kim and Kim. */
final class KimKimTables {
  private KimKimTables() {}

  static List<Table> all() {
    return List.of();
  }
}
