package io.primerate.file;

import io.primerate.Dither;
import io.primerate.PcmFormat;
import io.primerate.ResamplerOptions;
import io.primerate.internal.files.io.DecodedAudio;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;

/**
 * Finds how far the gain has to come down so that nothing clips, by converting without writing. It
 * measures the whole input even for a range, so that all ranges of a file get the same gain.
 */
final class Guard {
  /** The gain is rounded down to a thousandth of a dB. */
  private static final int STEPS_IN_DECIBEL = 1000;

  /**
   * A little extra room, as a share of full scale. The gain is applied before the filters, so the
   * real pass rounds slightly differently from the one that measured the peak.
   */
  private static final double ROUNDING = 2e-6;

  private static final double LOWEST_GAIN = -120;

  private final InputSession session;
  private final LengthCheck check;
  private final PcmFormat format;
  private final ResamplerOptions options;
  private double highest;
  private double lowest;

  Guard(InputSession session, LengthCheck check, ResamplerOptions options) {
    this.session = session;
    this.check = check;
    format = check.format();
    this.options = options;
  }

  /** These options with a gain added to their own. */
  static ResamplerOptions lowered(ResamplerOptions options, double gain) {
    return gain == 0 ? options : options.withGain(Math.max(LOWEST_GAIN, options.gain() + gain));
  }

  /**
   * The gain in dB, which is 0 if nothing clips anyway. Finding it is reported as the first half of
   * the conversion's progress.
   */
  double gain() throws IOException {
    PcmFormat doubles =
        PcmFormat.of(format.rate(), format.channels(), PcmFormat.Encoding.FLOAT, Double.SIZE);
    ConversionPass pass =
        new ConversionPass(
            session.readHeader(), doubles, options.withDither(Dither.NONE), Range.WHOLE);
    check.requireExpected(pass);
    pass.run(this::measure, check, done -> session.report(done / 2));
    // G.711 is made from 16 bits.
    double step =
        Math.scalb(1.0, 1 - (DecodedAudio.isG711(format.encoding()) ? Short.SIZE : format.bits()));
    double gain = highest < 1 - step / 2 && lowest >= -1 - step / 2 ? 0 : gainFor(step, 0);
    // Dither is the same in every pass, but its peaks have no simple bound. So we try it out.
    for (int room = 1;
        options.dither() != Dither.NONE && room * step < 1 && clips(gain);
        room *= 2) {
      gain = gainFor(step, room);
    }
    return gain;
  }

  private void measure(byte[] block, int length) {
    DoubleBuffer samples =
        ByteBuffer.wrap(block, 0, length).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    while (samples.hasRemaining()) {
      double sample = samples.get();
      highest = sample > highest ? sample : highest;
      lowest = sample < lowest ? sample : lowest;
    }
  }

  /** The gain that leaves {@code room} steps of the output's last bit free below full scale. */
  private double gainFor(double step, int room) {
    double limit = 1 - room * step;
    double factor =
        Math.min(
            highest > 0 ? Math.max(step, limit - step) / highest : 1,
            lowest < 0 ? limit / -lowest : 1);
    return Math.min(
        0,
        Math.floor(20 * Math.log10(factor * (1 - ROUNDING)) * STEPS_IN_DECIBEL) / STEPS_IN_DECIBEL);
  }

  private boolean clips(double gain) throws IOException {
    ConversionPass pass =
        new ConversionPass(session.readHeader(), format, lowered(options, gain), Range.WHOLE);
    pass.run((block, length) -> {}, check, done -> session.report(0.5));
    return pass.clippedSamples() > 0;
  }
}
