package org.chirpstream.input;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Seeded ways to save a text again, and to damage it. */
final class Typing {
  private static final List<String> ENCODINGS = List.of("UTF-8", "UTF-16LE", "UTF-16BE");
  private static final List<String> DEBRIS =
      List.of(
          ",",
          ";",
          "\t",
          "\n",
          "\"",
          "#",
          ":",
          ": ",
          "- ",
          "[",
          "]",
          "{",
          "}",
          "*a",
          "&a ",
          "? ",
          "!!binary ",
          "!!int ",
          "!!float ",
          "\"\\UFFFFFFFF\"",
          "---\n",
          "\0",
          "-",
          ".",
          "e999999999",
          "NaN",
          ".inf",
          "0x",
          "_",
          "null",
          "9".repeat(400),
          "[".repeat(5000),
          "{a: ".repeat(5000));

  private Typing() {}

  /** With a title, comments, blank lines, and any line ending and encoding. */
  static byte[] saved(String text, Random random) {
    StringBuilder typed = new StringBuilder(pick(random, List.of("", "\uFEFF")));
    typed.append(pick(random, List.of("", "Made for run 3 (draft)\n")));
    for (String line : text.lines().toList()) {
      typed.append(pick(random, List.of("", "", "\n", " \t\n", "# naïve, a note; 1,5\n")));
      typed.append(random.nextBoolean() ? line : line.toUpperCase(Locale.ROOT)).append('\n');
    }
    return typed
        .toString()
        .replace("\n", pick(random, List.of("\n", "\r\n", "\r")))
        .getBytes(Charset.forName(pick(random, ENCODINGS)));
  }

  static byte[] damaged(String text, Random random) {
    StringBuilder damaged = new StringBuilder(text);
    for (int edits = random.nextInt(3); edits >= 0; edits--) {
      int at = random.nextInt(damaged.length() + 1);
      damaged.replace(
          at, at + random.nextInt(4), random.nextInt(4) == 0 ? "" : pick(random, DEBRIS));
    }
    byte[] bytes = damaged.toString().getBytes(StandardCharsets.UTF_8);
    if (random.nextInt(5) == 0) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    }
    return random.nextInt(5) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
  }

  static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
