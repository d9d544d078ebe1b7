package io.specwatch.app.files;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** A way to turn text into rows. */
interface Dialect {
  /** Rows, one at a time. */
  interface Rows {
    @Nullable Row next() throws IOException;
  }

  Rows rows(Input input, InputStream utf8) throws IOException;

  /** "comma-separated". */
  String describe();
}
