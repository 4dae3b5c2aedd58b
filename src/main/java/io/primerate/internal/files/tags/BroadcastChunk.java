package io.primerate.internal.files.tags;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Renews what WAV's {@code bext} chunk says about the samples (EBU Tech 3285). */
final class BroadcastChunk {
  private static final int DESCRIPTION_BYTES = 256;
  private static final int VERSION_AT = 346;
  private static final int FIRST_VERSION_WITH_LOUDNESS = 2;

  /** Five figures in hundredths of a dB. The second is a range, and the others are levels. */
  private static final int LOUDNESS_AT = 412;

  private static final int RANGE_AT = 414;
  private static final int LOUDNESS_END = 422;
  private static final short NOT_MEASURED = 0x7FFF;
  private static final int HISTORY_AT = 602;

  private BroadcastChunk() {}

  /** The chunk for the output, from one whose time reference has been moved already. */
  static byte[] renew(byte[] old, Renewal renewal) {
    byte[] chunk = old.clone();
    if (renewal.changesLoudness() && chunk.length >= LOUDNESS_END) {
      renewLoudness(ByteBuffer.wrap(chunk).order(ByteOrder.LITTLE_ENDIAN), renewal);
    }
    if (renewal.mixed()) {
      // Field recorders name their tracks in the description, in lines such as "sTRK1=Boom".
      String description = text(chunk, 0, DESCRIPTION_BYTES).replaceAll("(?m)^.TRK\\w+=.*\\R?", "");
      Arrays.fill(chunk, 0, DESCRIPTION_BYTES, (byte) 0);
      ByteBuffer.wrap(chunk).put(description.getBytes(StandardCharsets.ISO_8859_1));
    }
    String history = chunk.length > HISTORY_AT ? text(chunk, HISTORY_AT, chunk.length) : "";
    if (history.isEmpty() || !renewal.changesFormat()) {
      return chunk;
    }
    return Fields.littleEndian()
        .put(Arrays.copyOf(chunk, HISTORY_AT))
        .tag(withNewRow(history, renewal))
        .padded()
        .bytes();
  }

  private static void renewLoudness(ByteBuffer chunk, Renewal renewal) {
    if (chunk.getShort(VERSION_AT) < FIRST_VERSION_WITH_LOUDNESS) {
      return;
    }
    for (int at = LOUDNESS_AT; at < LOUDNESS_END; at += Short.BYTES) {
      short old = chunk.getShort(at);
      long shifted = old + (at == RANGE_AT ? 0 : Math.round(100 * renewal.gain()));
      boolean known = old != NOT_MEASURED && renewal.onlyShiftsLoudness();
      chunk.putShort(at, known && Math.abs(shifted) < 10_000 ? (short) shifted : NOT_MEASURED);
    }
  }

  /** A coding history has a row for each step, and its last row describes the file. */
  static String withNewRow(String history, Renewal renewal) {
    String mode =
        switch (renewal.to().channels()) {
          case 1 -> "mono";
          case 2 -> "stereo";
          default -> "multitrack";
        };
    return (history.endsWith("\n") ? history : history + "\r\n")
        + ("A=PCM,F=" + Math.round(renewal.to().rate()) + ",W=" + renewal.to().bits())
        + (",M=" + mode + ",T=Primerate\r\n");
  }

  /** The text between two offsets, up to the first zero. */
  private static String text(byte[] chunk, int from, int to) {
    int end = from;
    while (end < to && chunk[end] != 0) {
      end++;
    }
    return new String(chunk, from, end - from, StandardCharsets.ISO_8859_1);
  }
}
