package org.saverct.read.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.saverct.base.BadInputException;
import org.saverct.base.Memory;
import org.saverct.base.Numbers;
import org.saverct.read.common.FileAccess;

/** The one place that decodes users' text files, however an editor or a spreadsheet saved them. */
public final class TextFiles {
  private TextFiles() {}

  /**
   * The text of a file in UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252.
   */
  public static String read(Path path) {
    FileAccess.requireFile(path);
    try {
      Memory.require(6.0 * Files.size(path), "Split " + path.getFileName());
      String text = decode(Files.readAllBytes(path));
      if (text.indexOf(0) >= 0) {
        throw new BadInputException(path + " is not a text file. Save it as CSV or plain text.");
      }
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (IOException e) {
      throw new BadInputException("Cannot read " + path + ". Check its permissions.", e);
    }
  }

  /** The lines of a text, whichever system ended them; the last may be empty. */
  public static String[] lines(String text) {
    return text.split("\r\n|\r|\n", -1);
  }

  /** A text that ships in the jar, beside a class. */
  public static String resource(Class<?> owner, String name) {
    try (BufferedReader in =
        new BufferedReader(
            new InputStreamReader(owner.getResourceAsStream(name), StandardCharsets.UTF_8))) {
      return in.lines().collect(Collectors.joining("\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A number in a cell. Unlike a typed option, a cell's comma is never a thousands separator. */
  public static double cell(String where, String text) {
    String pointed = text.contains(".") ? text : text.replace(',', '.');
    return Numbers.real(where, pointed.replace('\u2212', '-').replace('\u00a0', ' '));
  }

  private static String decode(byte[] bytes) {
    if (bytes.length >= 2 && (bytes[0] == 0 || bytes[0] == (byte) 0xFE)) {
      return new String(bytes, StandardCharsets.UTF_16BE);
    }
    if (bytes.length >= 2 && (bytes[1] == 0 || bytes[1] == (byte) 0xFE)) {
      return new String(bytes, StandardCharsets.UTF_16LE);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
