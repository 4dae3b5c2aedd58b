package io.primerate.internal.files.mp3;

import java.util.Arrays;

/** Decodes one of the {@link HuffmanTables}. */
final class HuffmanCode {
  private static final int LONGEST_WORD = 19;
  private static final int INDEX_BITS = 9;
  private static final int ENTRY_LETTERS = 4;
  private static final HuffmanCode[] CODES = new HuffmanCode[34];

  static {
    for (int table = 0; table < CODES.length; table++) {
      String entries = HuffmanTables.entries(table);
      boolean shared = table > 0 && entries.equals(HuffmanTables.entries(table - 1));
      CODES[table] = shared ? CODES[table - 1] : new HuffmanCode(entries);
    }
  }

  /** The code words, filled up with zeros to the longest length, and then an upper bound. */
  private final int[] words;

  private final int[] lengths;
  private final int[] values;

  /** For the first bits of a code word, the first entry that starts like that. */
  private final int[] index = new int[1 << INDEX_BITS];

  private HuffmanCode(String entries) {
    int count = (entries.length() + 1) / ENTRY_LETTERS;
    words = new int[count + 1];
    lengths = new int[count];
    values = new int[count];
    for (int entry = 0; entry < count; entry++) {
      int at = ENTRY_LETTERS * entry;
      lengths[entry] = Integer.parseInt(entries, at, at + 1, Character.MAX_RADIX);
      values[entry] = Integer.parseInt(entries, at + 1, at + 3, 16);
      words[entry + 1] = words[entry] + (1 << (LONGEST_WORD - lengths[entry]));
    }
    for (int entry = count - 1; entry >= 0; entry--) {
      Arrays.fill(index, startOf(words[entry]), startOf(words[entry + 1] - 1) + 1, entry);
    }
  }

  static HuffmanCode of(int table) {
    return CODES[table];
  }

  private static int startOf(int word) {
    return word >> (LONGEST_WORD - INDEX_BITS);
  }

  /** Takes a code word, and returns its two values in four bits each. */
  int take(Bits bits) {
    int next = bits.peek(LONGEST_WORD);
    int entry = index[startOf(next)];
    while (next >= words[entry + 1]) {
      entry++;
    }
    bits.skip(lengths[entry]);
    return values[entry];
  }
}
