package io.primerate.sound;

import io.primerate.ByteResampler;
import io.primerate.PcmFormat;
import io.primerate.ResamplerOptions;
import java.io.InputStream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** Converts Java Sound streams without relying on {@link AudioSystem} to find the provider. */
public final class Primerate {
  /** The property of a converted format that names its stages. */
  public static final String PLAN = "primerate.plan";

  private Primerate() {}

  /**
   * {@return the source in another rate, encoding and number of channels} Target fields that are
   * not specified come from the source. Options come from the target's properties, else from system
   * properties. A compressed source is first decoded by whichever installed provider can. At an
   * unchanged rate nothing is filtered.
   *
   * @throws IllegalArgumentException naming what is wrong with a format or an option
   */
  public static ConvertedStream convert(AudioFormat target, AudioInputStream source) {
    ResamplerOptions options = Formats.options(target);
    AudioFormat stored = source.getFormat();
    AudioFormat decodedFormat = OtherProviders.decodedFormat(stored);
    // Checked before a decoder is made, since some read from the source at once.
    Formats.resolve(target, decodedFormat, stored, options);
    Source decoded = new Source(OtherProviders.decode(source, decodedFormat));
    AudioFormat resolved = Formats.resolve(target, decoded.format(), stored, options);
    ByteResampler resampler =
        ByteResampler.create(Formats.pcm(decoded.format()), Formats.pcm(resolved), options);
    AudioFormat planned = Formats.with(resolved, PLAN, resampler.plan().toString());
    return new ConvertedStream(decoded, planned, resampler, false);
  }

  /**
   * {@return some tracks as one stream, without a gap or a click between them} Neighbours of one
   * format go through one filter, and give the bytes that the uncut signal would. Where the format
   * changes, each side comes out whole, as if it were converted alone.
   *
   * <p>A track is taken from the iterator when it is needed, and closed when it ends. It may be
   * empty, compressed or of unknown length. If the target leaves a field unspecified, that comes
   * from the first track, which is then taken at once.
   *
   * @throws IllegalArgumentException naming what is wrong with the target or an option
   */
  public static JoinedStream join(AudioFormat target, Iterable<AudioInputStream> tracks) {
    return JoinedStream.open(target, tracks.iterator());
  }

  /**
   * {@return the same format for the classes that need no Java Sound}
   *
   * @throws IllegalArgumentException if it is compressed, or leaves its rate, width or channels
   *     open
   */
  public static PcmFormat pcmFormat(AudioFormat format) {
    return Formats.pcm(format);
  }

  /**
   * {@return whether {@link AudioSystem} would give a rate change to Primerate on this thread} It
   * silently prefers the JDK's converter when the jar is on the module path, or out of sight of the
   * thread's context class loader.
   */
  public static boolean isActive() {
    AudioFormat source = new AudioFormat(16_000, 16, 1, true, false);
    AudioFormat target = new AudioFormat(8_000, 16, 1, true, false);
    AudioInputStream empty = new AudioInputStream(InputStream.nullInputStream(), source, 0);
    try {
      return AudioSystem.getAudioInputStream(target, empty).getFormat().getProperty(PLAN) != null;
    } catch (IllegalArgumentException wrongSystemProperty) {
      // The JDK's converter takes these formats, so the refusal was ours.
      return true;
    }
  }
}
