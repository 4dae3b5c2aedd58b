package io.primerate.internal.files.flac.library;

import io.primerate.PcmFormat;
import io.primerate.internal.files.flac.StreamInfo;
import io.primerate.internal.files.io.AudioWriter;
import io.primerate.internal.files.io.Destination;
import io.primerate.internal.files.tags.Fields;
import io.primerate.internal.files.tags.Metadata;
import io.primerate.internal.files.tags.MetadataKind;
import io.primerate.internal.files.tags.VorbisComments;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Set;
import net.sourceforge.javaflacencoder.EncodingConfiguration;
import net.sourceforge.javaflacencoder.EncodingConfiguration.SubframeType;
import net.sourceforge.javaflacencoder.FLACEncoder;
import net.sourceforge.javaflacencoder.FLACOutputStream;
import net.sourceforge.javaflacencoder.StreamConfiguration;

/**
 * Writes FLAC. javaFlacEncoder makes the frames, on the caller's thread. The header is ours, since
 * its own has no place for tags.
 */
final class FlacWriter extends AudioWriter {
  private static final int BLOCK = 4096;
  private static final int LONGEST_METADATA = 0xFF_FFFF;
  private static final int SHORTEST_PREDICTED = 64;

  /**
   * A block is sure to compress if the mean step between its samples leaves so many of the top bits
   * unused.
   */
  private static final int SPARE_BITS = 5;

  private final FLACEncoder encoder = new FLACEncoder();
  private final Collector collector = new Collector();
  private final MessageDigest digest;
  private final int[] samples;
  private int waiting;

  /**
   * The MD5 of the samples. It is all zeros, which means unknown, until the last one is written.
   */
  private byte[] checksum = new byte[16];

  FlacWriter(Destination out, PcmFormat format) throws IOException {
    super(out, format);
    samples = new int[BLOCK * format.channels()];
    try {
      digest = MessageDigest.getInstance("MD5");
    } catch (NoSuchAlgorithmException e) {
      throw new IOException("FLAC needs MD5, which this Java lacks", e);
    }
    encoder.setThreadCount(1);
    encoder.setStreamConfiguration(
        new StreamConfiguration(
            format.channels(), BLOCK, BLOCK, (int) format.rate(), format.bits()));
    encoder.setOutputStream(collector);
    encoder.openFLACStream();
    collector.bytes.reset();
  }

  @Override
  protected Set<MetadataKind> holds() {
    return Set.of(MetadataKind.TAGS, MetadataKind.PICTURES, MetadataKind.SPEAKERS);
  }

  @Override
  protected byte[] encode(Metadata metadata) {
    Fields blocks = Fields.bigEndian();
    for (byte[] picture : VorbisComments.writePictures(metadata)) {
      blocks.u32(FlacStream.PICTURE << 24 | picture.length).put(picture);
    }
    byte[] comments =
        VorbisComments.write(
            metadata, speakers == StreamInfo.speakers(format.channels()) ? 0 : speakers);
    if (comments.length > LONGEST_METADATA) {
      throw new IllegalArgumentException(
          "the tags are too large for FLAC, which holds 16 MB of them");
    }
    return blocks
        .u32((FlacStream.LAST_BLOCK | FlacStream.COMMENTS) << 24 | comments.length)
        .put(comments)
        .bytes();
  }

  @Override
  protected byte[] header(long bytes, byte[] metadata, int trailing) {
    Fields header = Fields.bigEndian().tag("fLaC").u32(StreamInfo.LENGTH).u16(BLOCK).u16(BLOCK);
    // The shortest and the longest frame may be left open.
    header
        .put(new byte[6])
        .s64(StreamInfo.of(format, Math.max(0, bytes) / format.frameSize()).word());
    return header.put(checksum).put(metadata).bytes();
  }

  @Override
  protected void store(byte[] bytes, int length) throws IOException {
    int width = format.frameSize() / format.channels();
    int shift = Byte.SIZE * width - format.bits();
    for (int at = 0; at < length; at += width) {
      int sample = bytes[at + width - 1];
      for (int k = width - 2; k >= 0; k--) {
        sample = sample << Byte.SIZE | Byte.toUnsignedInt(bytes[at + k]);
      }
      samples[waiting++] = sample >> shift;
      if (waiting == samples.length) {
        encodeWaiting(false);
      }
    }
  }

  @Override
  protected void drain() throws IOException {
    encodeWaiting(true);
    checksum = digest.digest();
  }

  private void encodeWaiting(boolean last) throws IOException {
    int width = format.frameSize() / format.channels();
    byte[] checksumInput = new byte[waiting * width];
    for (int n = 0, at = 0; n < waiting; n++) {
      for (int k = 0; k < width; k++) {
        checksumInput[at++] = (byte) (samples[n] >> (Byte.SIZE * k));
      }
    }
    digest.update(checksumInput);
    int frames = waiting / format.channels();
    waiting = 0;
    if (frames > 0) {
      EncodingConfiguration method = new EncodingConfiguration();
      method.setSubframeType(methodFor(frames));
      encoder.setEncodingConfiguration(method);
      encoder.addSamples(samples, frames);
      if (encoder.encodeSamples(frames, last) != frames) {
        throw new IOException("the FLAC encoder failed");
      }
      out.write(collector.bytes.toByteArray(), 0, collector.bytes.size());
      collector.bytes.reset();
    }
  }

  /**
   * How the waiting block is to be coded. The encoder's own search compresses best, but it fails on
   * a block of a few frames, and prints a line if it meets noise that it cannot compress. Those two
   * cases get a simpler method.
   */
  private SubframeType methodFor(int frames) {
    if (frames < SHORTEST_PREDICTED) {
      return SubframeType.VERBATIM;
    }
    int channels = format.channels();
    for (int channel = 0; channel < channels; channel++) {
      long steps = 0;
      for (int at = channels + channel; at < frames * channels; at += channels) {
        steps += Math.abs(samples[at] - samples[at - channels]);
      }
      if (steps / frames >= 1 << (format.bits() - SPARE_BITS)) {
        return SubframeType.FIXED;
      }
    }
    return SubframeType.EXHAUSTIVE;
  }

  /** Gathers the many small writes of a frame. */
  private static final class Collector implements FLACOutputStream {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    @Override
    public int write(byte[] data, int offset, int count) {
      bytes.write(data, offset, count);
      return count;
    }

    @Override
    public void write(byte data) {
      bytes.write(data);
    }

    @Override
    public boolean canSeek() {
      return false;
    }

    @Override
    public long seek(long position) {
      throw new UnsupportedOperationException("it cannot seek");
    }

    @Override
    public long size() {
      return bytes.size();
    }

    @Override
    public long getPos() {
      return bytes.size();
    }

    @Override
    public void close() {}
  }
}
