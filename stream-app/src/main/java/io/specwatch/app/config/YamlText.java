package io.specwatch.app.config;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import io.specwatch.app.UserError;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.snakeyaml.engine.v2.api.YamlUnicodeReader;

/** The text of a configuration file, in whichever Unicode encoding it was saved. */
final class YamlText {
  private static final int MOST_BYTES = 1 << 20;

  private YamlText() {}

  static String read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw new UserError(file + ": a configuration may have 1 MB at most; is this a data file?");
      }
      // Bytes that do not decode become U+FFFD: harmless in a comment, refused in a value.
      String text = new String(bytes, charset(bytes));
      return text.replaceFirst("^\uFEFF+", "").replaceAll("\r\n?", "\n");
    } catch (NoSuchFileException e) {
      throw new UserError(file + ": there is no such configuration file");
    } catch (AccessDeniedException e) {
      throw new UserError(file + ": permission to read the configuration is denied");
    } catch (IOException e) {
      throw new UserError(file + ": cannot read the configuration: " + e.getMessage());
    }
  }

  private static Charset charset(byte[] bytes) throws IOException {
    if (bytes.length >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
      return bytes[0] == 0 ? UTF_16BE : UTF_16LE;
    }
    try (var reader = new YamlUnicodeReader(new ByteArrayInputStream(bytes))) {
      reader.read(new char[0], 0, 0);
      return reader.getEncoding();
    }
  }
}
