package org.monochord.core.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.monochord.core.InputException;

/** The one place that decodes text, in the encodings that editors and spreadsheets save. */
@API(status = API.Status.INTERNAL)
public final class TextFiles {
  /** The largest text file that is read. */
  public static final int MAX_BYTES = 16 << 20;

  /**
   * A run of letters from another code page, an accented letter in UTF-8, a byte that Windows-1252
   * lacks, or two Shift-JIS letters that are not quotation marks.
   */
  private static final Pattern NOT_WESTERN =
      Pattern.compile(
          "[\\xA1-\\xFF]{4}|\\xC3[\\xA0-\\xBF]|[\\x81\\x8D\\x8F\\x90\\x9D]"
              + "|(?![\\x84\\x91-\\x94].[\\x85\\x91-\\x94])([\\x82-\\x9F][\\x40-\\xFC]){2}");

  private TextFiles() {}

  /**
   * Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark; or else Windows-1252, unless
   * that would plainly garble it. Every line ends in a line feed.
   */
  public static String read(Path file) {
    FileErrors.requireFile(file);
    try {
      if (Files.size(file) > MAX_BYTES) {
        throw new InputException(
            file
                + " is larger than 16 MB, the limit for a text file. Check that it is the right"
                + " file.");
      }
      String text = decode(Files.readAllBytes(file), file);
      if (text.indexOf(0) >= 0) {
        throw new InputException(file + " is not a text file. Check that it is the right file.");
      }
      return text.replace("\uFEFF", "")
          .replace("\u001A", "")
          .replace("\r\n", "\n")
          .replace('\r', '\n');
    } catch (IOException e) {
      throw FileErrors.reading(file, e);
    }
  }

  /** Opens text of any length whose letters matter little, such as a table of numbers. */
  @API(status = API.Status.INTERNAL)
  public static Reader open(Path file) throws IOException {
    byte[] head;
    try (InputStream in = Files.newInputStream(file)) {
      head = in.readNBytes(1 << 12);
    }
    boolean broken =
        new String(head, StandardCharsets.UTF_8).replaceFirst(".$", "").contains("\uFFFD");
    return new InputStreamReader(
        Files.newInputStream(file),
        wideCharset(head)
            .orElse(broken ? Charset.forName("windows-1252") : StandardCharsets.UTF_8));
  }

  private static Optional<Charset> wideCharset(byte[] bytes) {
    if (bytes.length < 4) {
      return Optional.empty();
    }
    int head = ByteBuffer.wrap(bytes).getInt();
    if (head == 0xFFFE0000 || head == 0x0000FEFF) {
      return Optional.of(Charset.forName("UTF-32"));
    }
    if (head >>> 16 == 0xFFFE || head >>> 16 == 0xFEFF) {
      return Optional.of(StandardCharsets.UTF_16);
    }
    if (bytes[0] != 0 && bytes[1] == 0 && bytes[3] == 0) {
      return Optional.of(StandardCharsets.UTF_16LE);
    }
    return bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0
        ? Optional.of(StandardCharsets.UTF_16BE)
        : Optional.empty();
  }

  private static String decode(byte[] bytes, Path file) {
    Optional<Charset> wide = wideCharset(bytes);
    if (wide.isPresent()) {
      return new String(bytes, wide.get());
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      requireWestern(bytes, file);
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  private static void requireWestern(byte[] bytes, Path file) {
    String raw = new String(bytes, StandardCharsets.ISO_8859_1);
    Matcher foreign = NOT_WESTERN.matcher(raw);
    // A file with zeros is no text at all, which the caller says.
    if (raw.indexOf(0) < 0 && foreign.find()) {
      long line = 1 + raw.chars().limit(foreign.start()).filter(c -> c == '\n').count();
      throw new InputException(
          file
              + ", line "
              + line
              + ": the encoding is neither UTF-8 throughout nor Windows-1252. Save the file as"
              + " UTF-8.");
    }
  }
}
