package io.specwatch.validation;

import java.util.List;

/** The tables of Kreiss, Neumann and Yao. */
final class KreissNeumannYaoTables {
  private KreissNeumannYaoTables() {}

  static List<Table> all() {
    return List.of();
  }
}
