package org.chirpstream.input;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.ZipException;

/** Reads the text files that people type or export, in UTF-8 or UTF-16, gzipped or not. */
public final class TextFiles {
  private static final int MAX_BYTES = 256 << 20;

  private TextFiles() {}

  /** The file's text without a byte-order mark, every line ending in a plain newline. */
  public static String read(Path file) {
    try {
      if (Files.isDirectory(file)) {
        throw new BadInputException(file + ": is a folder, not a file");
      }
      byte[] bytes = bytesOf(file);
      String text = charsetOf(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      if (text.indexOf('\0') >= 0) {
        throw notText(file, "not a text file");
      }
      return text.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
    } catch (NoSuchFileException e) {
      throw new BadInputException(file + ": no such file", e);
    } catch (AccessDeniedException e) {
      throw new BadInputException(file + ": permission denied", e);
    } catch (CharacterCodingException e) {
      throw notText(file, "not UTF-8 or UTF-16 text");
    } catch (EOFException | ZipException e) {
      throw new BadInputException(file + ": is gzipped, and damaged or cut short", e);
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot be read: " + e.getMessage(), e);
    }
  }

  private static byte[] bytesOf(Path file) throws IOException {
    if (Files.size(file) <= MAX_BYTES) {
      // A pipe has no size and a gzipped file grows, so the read is bounded too.
      try (InputStream in = Unzipped.open(file)) {
        byte[] bytes = in.readNBytes(MAX_BYTES);
        if (in.read() < 0) {
          return bytes;
        }
      }
    }
    throw new BadInputException(file + ": larger than the 256 MiB limit for text files");
  }

  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length < 2) {
      return StandardCharsets.UTF_8;
    }
    // Without a mark, UTF-16 shows in the zero half of its first character.
    int mark = (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
    if (mark == 0xfeff || bytes[0] == 0) {
      return StandardCharsets.UTF_16BE;
    }
    return mark == 0xfffe || bytes[1] == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
  }

  /** A text that is part of the program. */
  public static String resource(String name) {
    try (InputStream in = TextFiles.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static BadInputException notText(Path file, String otherwise) {
    Optional<String> kind = FileKind.of(file).map(one -> "is " + one.words() + ", not text");
    return new BadInputException(file + ": " + kind.orElse(otherwise + "; save it as UTF-8"));
  }
}
