package io.primerate.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;

/** Builds and takes apart WAV and AIFF files, with no code in common with the product. */
public final class Riff {
  private Riff() {}

  /** Texts as Latin-1, arrays as they are, and numbers little-endian in the width of their type. */
  public static byte[] le(Object... parts) {
    return join(ByteOrder.LITTLE_ENDIAN, parts);
  }

  public static byte[] be(Object... parts) {
    return join(ByteOrder.BIG_ENDIAN, parts);
  }

  private static byte[] join(ByteOrder order, Object... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (Object part : parts) {
      ByteBuffer number = ByteBuffer.allocate(Long.BYTES).order(order);
      if (part instanceof String text) {
        all.writeBytes(text.getBytes(StandardCharsets.ISO_8859_1));
      } else if (part instanceof byte[] bytes) {
        all.writeBytes(bytes);
      } else if (part instanceof Short value) {
        number.putShort(value);
      } else if (part instanceof Integer value) {
        number.putInt(value);
      } else {
        number.putLong((Long) part);
      }
      all.write(number.array(), 0, number.position());
    }
    return all.toByteArray();
  }

  public static byte[] chunk(String id, Object... parts) {
    byte[] body = le(parts);
    return le(id, body.length, body, new byte[body.length % 2]);
  }

  public static byte[] aiffChunk(String id, Object... parts) {
    byte[] body = be(parts);
    return be(id, body.length, body, new byte[body.length % 2]);
  }

  public static byte[] wav(Object... chunks) {
    return chunk("RIFF", "WAVE", le(chunks));
  }

  /** A format chunk at 48 kHz, whose bytes a second go by the width. */
  public static byte[] fmt(int code, int channels, int align, int bits) {
    return chunk(
        "fmt ",
        (short) code,
        (short) channels,
        48_000,
        6000 * channels * bits,
        (short) align,
        (short) bits);
  }

  /** A format chunk for 16 bits at 48 kHz, with a channel for each speaker. */
  public static byte[] fmt(int mask) {
    int channels = Integer.bitCount(mask);
    byte[] plain = Arrays.copyOfRange(fmt(0xFFFE, channels, 2 * channels, 16), 8, 24);
    return chunk(
        "fmt ",
        plain,
        (short) 22,
        (short) 16,
        mask,
        HexFormat.of().parseHex("0100000000001000800000aa00389b71"));
  }

  /** A common chunk for mono at 48 kHz. */
  public static byte[] comm(int frames, int bits, String compression) {
    return aiffChunk(
        "COMM", (short) 1, frames, (short) bits, (short) 0x400E, 0xBB80L << 48, compression);
  }

  /** The bodies of a file's chunks by their ids, or for a list, by its kind. */
  public static Map<String, ByteBuffer> chunks(byte[] file) {
    ByteOrder order = file[0] == 'R' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    ByteBuffer all = ByteBuffer.wrap(file).order(order);
    assertThat(all.getInt(4)).isEqualTo(file.length - 8);
    Map<String, ByteBuffer> chunks = new LinkedHashMap<>();
    for (int at = 12, size; at < file.length; at += 8 + size + size % 2) {
      size = all.getInt(at + 4);
      String id = new String(file, at, 4, StandardCharsets.ISO_8859_1);
      String kind =
          id.equals("LIST") ? new String(file, at + 8, 4, StandardCharsets.ISO_8859_1) : id;
      chunks.put(kind, all.slice(at + 8, size).order(order));
    }
    return chunks;
  }

  /** A WAV of 16-bit mono at 48 kHz with every kind of metadata. */
  public static byte[] annotated(byte[] samples) {
    return wav(
        chunk("bext", Arrays.copyOf(le("Take 3"), 338), 3_600 * 48_000L * 20, new byte[256]),
        fmt(1, 1, 2, 16),
        chunk("LIST", "INFO", chunk("INAM", "Caf\u00e9\0"), chunk("IART", "A choir\0")),
        chunk("data", samples),
        chunk("cue ", 2, le(7, 300, "data", 0L, 300), le(9, 3001, "data", 0L, 3001)),
        chunk("LIST", "adtl", chunk("labl", 7, "verse\0"), chunk("ltxt", 9, 900, "rgn ", 0L)),
        chunk("smpl", 0L, 20_833, 62, 0, 0L, 1, 0, le(0, 1, 600, 2399, 0, 0)),
        chunk("iXML", "<BWFXML/>"));
  }
}
