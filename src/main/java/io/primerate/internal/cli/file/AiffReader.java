package io.primerate.internal.cli.file;

import java.io.IOException;
import java.util.Locale;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import org.jspecify.annotations.Nullable;

/** Reads the header of AIFF and AIFF-C. The JDK's reader refuses float, A-law and swapped bytes. */
final class AiffReader {
  /** Of the exponent of an 80-bit float. */
  static final int BIAS = 16_383;

  private final HeaderReader in;
  private @Nullable AudioFormat format;
  private long frames;

  AiffReader(HeaderReader in) {
    this.in = in;
  }

  Header read() throws IOException {
    in.tag();
    long end = 8 + in.u32();
    boolean compressed = in.tag().equals("AIFC");
    long dataOffset = 0;
    long dataBytes = 0;
    while (true) {
      String tag = in.tag();
      long size = in.u32();
      long start = in.position();
      if (tag.equals("COMM")) {
        readFormat(compressed);
      } else if (tag.equals("SSND")) {
        long padding = in.u32();
        in.u32();
        in.skipTo(in.position() + padding);
        dataOffset = in.position();
        long claimed = Math.max(0, start + size - dataOffset);
        dataBytes =
            claimed == 0 && !in.seesChunkWithin(end) ? Header.UNKNOWN : in.dataBytes(claimed);
      }
      if (format != null && dataOffset > 0) {
        // Some writers count the pad byte in the chunk, so the number of frames is the better word.
        long counted = frames * format.getFrameSize();
        return new Header(
            format, 0, dataOffset, frames > 0 ? Math.min(counted, dataBytes) : dataBytes);
      }
      in.finishChunk(start, size);
    }
  }

  private void readFormat(boolean compressed) throws IOException {
    int channels = in.u16();
    frames = in.u32();
    int bits = in.u16();
    int exponent = in.u16();
    double rate = Math.scalb((double) (in.s64() >>> 1), exponent - BIAS - 62);
    String kind = compressed ? in.tag().toLowerCase(Locale.ROOT) : "none";
    Encoding encoding =
        switch (kind) {
          case "none", "twos", "sowt", "in24", "in32", "42ni", "23ni" -> Encoding.PCM_SIGNED;
          case "raw " -> Encoding.PCM_UNSIGNED;
          case "fl32", "fl64" -> Encoding.PCM_FLOAT;
          case "ulaw" -> Encoding.ULAW;
          case "alaw" -> Encoding.ALAW;
          default ->
              throw new IOException("AIFF-C type " + kind + " is none of PCM, float and G.711");
        };
    // A compressed type may give the width that it expands to.
    if (Header.isG711(encoding)) {
      bits = Byte.SIZE;
    } else if (encoding.equals(Encoding.PCM_FLOAT)) {
      bits = kind.equals("fl64") ? Double.SIZE : Float.SIZE;
    }
    boolean swapped = kind.equals("sowt") || kind.endsWith("ni");
    format = Header.format(encoding, rate, bits, channels, (bits + 7L) / 8 * channels, !swapped);
  }
}
