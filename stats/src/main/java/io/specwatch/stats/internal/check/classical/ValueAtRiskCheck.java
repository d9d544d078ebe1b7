package io.specwatch.stats.internal.check.classical;

import io.specwatch.stats.SettingException;
import io.specwatch.stats.internal.check.Check;
import io.specwatch.stats.internal.check.Options;
import io.specwatch.stats.model.Model;

/** Not built yet. */
@SuppressWarnings("DoNotCallSuggester")
public final class ValueAtRiskCheck {
  private ValueAtRiskCheck() {}

  public static Check kupiec(Options options, Model model) {
    throw new SettingException("check", "is not built yet");
  }

  public static Check christoffersen(Options options, Model model) {
    throw new SettingException("check", "is not built yet");
  }
}
