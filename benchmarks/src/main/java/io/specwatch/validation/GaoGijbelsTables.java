package io.specwatch.validation;

import java.util.List;

/** The tables of Gao and Gijbels. */
final class GaoGijbelsTables {
  private GaoGijbelsTables() {}

  static List<Table> all() {
    return List.of();
  }
}
