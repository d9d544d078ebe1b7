package io.specwatch.stats;

/** A setting that cannot work, with the key that holds it, so that a caller can point at it. */
public final class SettingException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String key;
  private final String problem;

  /**
   * Refuses one setting.
   *
   * @param key its path within a monitor, such as {@code model.mean} or {@code checks.2.of}
   * @param problem what is wrong with it, and the likely fix
   */
  public SettingException(String key, String problem) {
    super(key + ": " + problem);
    this.key = key;
    this.problem = problem;
  }

  public String key() {
    return key;
  }

  public String problem() {
    return problem;
  }

  /** The same problem, seen from the setting that encloses this one. */
  public SettingException under(String parent) {
    return new SettingException(parent + "." + key, problem);
  }
}
