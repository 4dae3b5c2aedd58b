package io.primerate.internal.codec;

import io.primerate.PcmFormat;
import io.primerate.internal.container.Audio;
import io.primerate.internal.container.AudioWriter;
import io.primerate.internal.container.ByteSource;
import io.primerate.internal.container.Codecs;
import io.primerate.internal.container.Content;
import io.primerate.internal.container.Destination;
import io.primerate.internal.container.Reading;
import io.primerate.internal.metadata.Metadata;
import java.io.IOException;
import java.util.Locale;
import java.util.Objects;

/** Picks the library for each kind of file. */
public final class BundledCodecs implements Codecs {
  /**
   * Opens a decoder at the input's position. Without {@code decoding}, it only gives the length.
   */
  private interface Opener {
    LossyStream open(Reading in, boolean decoding) throws IOException;
  }

  /** Found by its name. */
  public BundledCodecs() {}

  @Override
  public void loadLibrary(Content content) {
    if (content == Content.MP3) {
      Objects.requireNonNull(javazoom.jl.decoder.Decoder.class);
    }
    if (content == Content.FLAC || content == Content.OGG_FLAC) {
      Objects.requireNonNull(org.kc7bfi.jflac.FLACDecoder.class);
    }
    if (content == Content.OPUS) {
      Objects.requireNonNull(io.github.jaredmdobson.concentus.OpusMSDecoder.class);
    }
    if (content != Content.MP3 && content != Content.FLAC) {
      Objects.requireNonNull(com.jcraft.jorbis.Info.class);
    }
  }

  @Override
  public Audio read(Content content, Reading in) throws IOException {
    return switch (content) {
      case FLAC -> FlacStream.open(in);
      case OGG_FLAC ->
          FlacStream.open(
              new Reading(
                  new ByteSource(new OggPages(in, content).asNativeFlac()),
                  in.metadata(),
                  in.warnings()));
      case MP3 -> measured("mp3", in, Mp3Stream::new);
      default ->
          measured(
              content.name().toLowerCase(Locale.ROOT),
              in,
              (from, decoding) -> new OggStream(from, content, decoding));
    };
  }

  /** A file is gone through once without decoding, for its exact length and for tags at its end. */
  private static Audio measured(String encoding, Reading in, Opener opener) throws IOException {
    long frames = ByteSource.UNKNOWN;
    Reading pass = in;
    if (in.bytes().canSeek()) {
      long start = in.bytes().position();
      LossyStream dry = opener.open(in, false);
      frames = dry.drain() / dry.format().frameSize();
      in.bytes().seek(start);
      pass = new Reading(in.bytes(), new Metadata(), in.warnings());
    }
    LossyStream samples = opener.open(pass, true);
    return new Audio(encoding, samples.format(), true, frames, samples);
  }

  @Override
  public AudioWriter flacWriter(Destination out, PcmFormat format) throws IOException {
    return new FlacWriter(out, format);
  }
}
