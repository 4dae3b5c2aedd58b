package io.primerate.internal.files.ogg;

import io.primerate.PcmFormat;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.LossyStream;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.io.UniformStream;
import io.primerate.internal.files.ogg.packets.PacketDecoder;
import io.primerate.internal.files.ogg.packets.PacketStream;
import io.primerate.internal.files.tags.Metadata;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The audio of all links of an Ogg file in a row. Each may have its own codec and format. */
public final class OggChain extends PacketStream {
  static final String NO_HEADER = "the file ends inside its header, or that is damaged";

  private static final int FLAC_BLOCK_FRAMES = 4096;

  private final ReadContext in;
  private final Links links;
  private LinkHeaders headersBefore = new LinkHeaders();

  /** The current link is one of these two. */
  private @Nullable LossyLink lossy;

  private @Nullable DecodedAudio flac;

  /** Null until a link has been opened. */
  private @Nullable PcmFormat format;

  private OggChain(ReadContext in, boolean decoding) throws IOException {
    super(in, decoding);
    this.in = in;
    links = new Links(in);
    openNextLink();
  }

  /** Opens a file that starts with this codec. */
  public static DecodedAudio open(ReadContext in, OggFormat codec) throws IOException {
    if (!codec.equals(OggFormat.FLAC)) {
      return LossyStream.open(codec.name().toLowerCase(Locale.ROOT), in, OggChain::new);
    }
    // Only decoding would count the frames of FLAC, so the header's word is taken if it is the only
    // one.
    boolean single = in.bytes().canSeek() && hasOneLink(in);
    OggChain chain = new OggChain(in, true);
    if (single && chain.flac != null) {
      return chain.flac;
    }
    UniformStream samples = new UniformStream(chain, chain::format, in);
    return new DecodedAudio(
        "flac", samples.format(), chain.flac == null, ByteSource.UNKNOWN, samples);
  }

  private static boolean hasOneLink(ReadContext in) throws IOException {
    long start = in.position();
    Links links = new Links(in);
    links.nextLink();
    boolean single = links.nextLink() == null;
    in.bytes().seek(start);
    return single;
  }

  /** Passes over links that cannot be read. That is an error only if none can. */
  private boolean openNextLink() throws IOException {
    IOException failure = null;
    lossy = null;
    flac = null;
    for (Page first = links.nextLink(); first != null; first = links.nextLink()) {
      try {
        openLink(first);
        return true;
      } catch (IOException e) {
        in.bytes().throwIfFailed();
        in.warn("damaged: a link of its chain was left out (" + e.getMessage() + ")");
        failure = failure == null ? e : failure;
      }
    }
    if (format == null) {
      throw failure == null ? new IOException(NO_HEADER) : failure;
    }
    return false;
  }

  /** The tags and the speakers are those of the first link. */
  private void openLink(Page first) throws IOException {
    LinkPackets pages = new LinkPackets(links, in);
    Metadata tags = format == null ? in.metadata() : new Metadata();
    if (OggFormat.FLAC.equals(OggFormat.startedBy(first))) {
      flac = FlacLink.open(pages, tags, in);
      format = flac.format();
      return;
    }
    LinkHeaders headers = new LinkHeaders();
    headers.read(pages, headersBefore, format == null ? in : null);
    PacketDecoder decoder = headers.openDecoder();
    headersBefore = headers;
    lossy = new LossyLink(decoder, pages, in);
    format = decoder.format();
    if (tags.speakers() == 0) {
      tags.speakers(decoder.speakers());
    }
  }

  @Override
  protected PcmFormat format() {
    return Objects.requireNonNull(format);
  }

  @Override
  protected @Nullable ByteBuffer nextBlock() throws IOException {
    do {
      if (lossy != null && lossy.fill()) {
        return decodeNext(lossy.queue);
      } else if (flac != null) {
        byte[] samples = flac.samples().readNBytes(FLAC_BLOCK_FRAMES * format().frameSize());
        if (samples.length > 0) {
          return ByteBuffer.wrap(samples);
        }
      }
    } while (openNextLink());
    return null;
  }
}
