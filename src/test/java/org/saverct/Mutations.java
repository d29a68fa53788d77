package org.saverct;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.saverct.base.BadInputException;

/** Seeded damage to valid text, which reaches deeper into a parser than random characters do. */
public final class Mutations {
  private static final String ALPHABET = "[]{}'\"=,;:.#-+e019 \\\n\r\t\0aZ\u0130\u00a0\uFEFF";

  private Mutations() {}

  public static String of(String valid, long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder(valid);
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      int at = random.nextInt(text.length() + 1);
      int end = Math.min(text.length(), at + random.nextInt(8));
      switch (random.nextInt(3)) {
        case 0 -> text.delete(at, end);
        case 1 -> text.insert(at, ALPHABET.charAt(random.nextInt(ALPHABET.length())));
        default -> text.insert(random.nextInt(text.length() + 1), text.substring(at, end));
      }
    }
    return text.toString();
  }

  /** Passes if the action ends, or refuses in one line. */
  public static void endsOrRefuses(Runnable action) {
    try {
      action.run();
    } catch (BadInputException refusal) {
      assertEquals(1, refusal.getMessage().lines().count());
    }
  }
}
