package io.primerate.internal.files.io;

import io.primerate.PcmFormat;
import io.primerate.internal.engine.pcm.Speakers;
import io.primerate.internal.files.tags.Metadata;
import io.primerate.internal.files.tags.MetadataKind;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * The base of all writers. It writes a header, then the samples, and at the end the header again
 * with the true length, if the destination can go back. By itself, it writes raw samples.
 */
public class AudioWriter {
  protected final Destination out;
  protected final PcmFormat format;

  /** The {@link Speakers} of the output, or 0. */
  protected int speakers;

  /** Whether the channels are ambisonic B-format. */
  protected boolean ambisonic;

  private byte[] leadingMetadata = {};
  private int entriesAtStart;
  private long dataBytes;

  /** A writer that has not started yet. */
  public AudioWriter(Destination out, PcmFormat format) {
    this.out = out;
    this.format = format;
  }

  /** The kinds of metadata that this format can store. */
  protected Set<MetadataKind> holds() {
    return Set.of();
  }

  /** The speakers that the header is to name, or 0. */
  protected int speakersToName(Metadata metadata) {
    return metadata.speakers();
  }

  /** The metadata, as it stands in the file. */
  protected byte[] encode(Metadata metadata) {
    return new byte[0];
  }

  /**
   * Whether the file is a row of chunks of even length, so that metadata can follow the samples.
   */
  protected boolean isChunked() {
    return false;
  }

  /**
   * All that comes before the samples. It is as long at the end as at the start.
   *
   * @param bytes of the samples as they were given, or {@link ByteSource#UNKNOWN}
   * @param metadata the encoded metadata that it includes
   * @param trailing the bytes of metadata that follow the samples
   */
  protected byte[] header(long bytes, byte[] metadata, int trailing) throws IOException {
    return metadata;
  }

  /** Refuses more bytes of samples than the container can count. */
  protected void requireFits(long bytes) throws IOException {}

  /** Puts samples into the file. */
  protected void store(byte[] bytes, int length) throws IOException {
    out.write(bytes, 0, length);
  }

  /** Writes any samples that {@link #store} has kept for a block that is not full. */
  protected void drain() throws IOException {}

  /**
   * Whether metadata is written after the samples. That is preferred, because many programs assume
   * that a WAV's header has 44 bytes, and an input from a pipe may bring its metadata last.
   */
  private boolean metadataTrails() {
    return isChunked() && out.canRewrite();
  }

  /** Writes the header. The expected frames may be {@link ByteSource#UNKNOWN}. */
  public final void start(Metadata known, long frames) throws IOException {
    speakers = speakersToName(known);
    ambisonic = known.ambisonic;
    leadingMetadata = metadataTrails() ? leadingMetadata : encode(known);
    entriesAtStart = known.size();
    long expected = frames < 0 ? ByteSource.UNKNOWN : frames * format.frameSize();
    byte[] header = header(expected, leadingMetadata, 0);
    requireFits(expected);
    out.write(header, 0, header.length);
  }

  /** Appends the whole frames at the start of an array. */
  public final void write(byte[] bytes, int length) throws IOException {
    dataBytes += length;
    requireFits(dataBytes);
    store(bytes, length);
  }

  /** Completes the file, and returns the names of the metadata that it could not store. */
  public final List<String> finish(Metadata all) throws IOException {
    drain();
    byte[] trailer = {};
    if (metadataTrails()) {
      // A pipe gets no pad byte, since a reader that goes to the end would take it for a sample.
      out.write(new byte[1], 0, (int) (dataBytes % 2));
      trailer = encode(all);
      out.write(trailer, 0, trailer.length);
    }
    byte[] header = out.canRewrite() ? header(dataBytes, leadingMetadata, trailer.length) : null;
    try {
      if (header != null) {
        out.rewriteStart(header);
      }
      out.commit();
    } catch (IOException e) {
      throw new Destination.Failure(e);
    }
    List<String> lost = MetadataKind.missing(all, holds());
    if (!metadataTrails()
        && all.size() > entriesAtStart
        && !Arrays.equals(leadingMetadata, encode(all))) {
      lost.add("metadata that a pipe brings after its samples");
    }
    return lost;
  }

  /** The frames so far. */
  public final long frames() {
    return dataBytes / format.frameSize();
  }
}
