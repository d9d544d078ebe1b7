package io.specwatch.stats.internal.check.prepared;

import io.specwatch.stats.SettingException;
import io.specwatch.stats.internal.check.Check;
import io.specwatch.stats.internal.check.Options;
import io.specwatch.stats.model.Model;

/** Not built yet. */
@SuppressWarnings("DoNotCallSuggester")
public final class LagsCheck {
  private LagsCheck() {}

  public static Check from(Options options, Model model) {
    throw new SettingException("check", "is not built yet");
  }
}
