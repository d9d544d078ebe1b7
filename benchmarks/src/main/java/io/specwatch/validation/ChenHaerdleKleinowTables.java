package io.specwatch.validation;

import java.util.List;

/** The tables of Chen, Härdle and Kleinow. */
final class ChenHaerdleKleinowTables {
  private ChenHaerdleKleinowTables() {}

  static List<Table> all() {
    return List.of();
  }
}
