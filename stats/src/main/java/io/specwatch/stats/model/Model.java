package io.specwatch.stats.model;

/** Not built yet. */
public final class Model {
  private Model() {}
}
