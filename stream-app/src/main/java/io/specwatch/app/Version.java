package io.specwatch.app;

import java.util.Objects;

/** The version of this build. */
public final class Version {
  /** From the jar's manifest. */
  public static final String NUMBER =
      Objects.requireNonNullElse(
          Version.class.getPackage().getImplementationVersion(), "development");

  private Version() {}
}
