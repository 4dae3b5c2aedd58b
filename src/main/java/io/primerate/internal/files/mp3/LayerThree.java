package io.primerate.internal.files.mp3;

import java.util.Arrays;

/**
 * Decodes layer 3. A frame starts with side information, which says how its spectra are coded. The
 * spectra follow, but may begin in the room that earlier frames left, which is called the
 * reservoir.
 */
final class LayerThree implements Layer {
  /** The furthest that a frame can reach back. */
  private static final int RESERVOIR_BYTES = 511;

  private final Bands[] bandsByKind = new Bands[Bands.Kind.values().length];
  private final Checksum checksum = new Checksum();
  private final InverseMdct[] transforms = {new InverseMdct(), new InverseMdct()};
  private final int[][] factors = new int[2][Bands.MOST];
  private final float[][] lines = new float[2][Bands.LINES];

  /** The end of the earlier frames' data, and then the data of the latest frame. */
  private byte[] data = {};

  /** A decoder for frames of this header's rate. */
  LayerThree(MpegHeader header) {
    for (Bands.Kind kind : Bands.Kind.values()) {
      bandsByKind[kind.index] = new Bands(header, kind);
    }
  }

  /** How many bytes before its own a frame's data begins. */
  static int reachBack(MpegHeader header, byte[] frame) {
    return new Bits(frame, header.bodyAt()).take(header.isMpeg1() ? 9 : 8);
  }

  @Override
  public boolean decode(MpegHeader header, byte[] frame, float[][][] slots) {
    int channels = header.channels();
    Bits side = new Bits(frame, header.bodyAt());
    // The reach back, and bits for private use.
    side.skip(header.isMpeg1() ? 16 - 2 * channels : 8 + channels);
    int[] keptFactors = new int[channels];
    for (int channel = 0; header.isMpeg1() && channel < channels; channel++) {
      keptFactors[channel] = side.take(4);
    }
    Granule[][] granules = new Granule[header.samples() / Bands.LINES][channels];
    boolean valid = true;
    int length = 0;
    for (Granule[] together : granules) {
      for (int channel = 0; channel < channels; channel++) {
        together[channel] = new Granule(side, header, channel, bandsByKind);
        valid &= together[channel].isValid();
        length += together[channel].length;
      }
    }
    int start = append(frame, side.position() / Byte.SIZE) - reachBack(header, frame);
    if (checksum.fails(header, frame, side.position())
        || !valid
        || length > Byte.SIZE * (data.length - start)) {
      return false;
    } else if (start < 0) {
      // The stream was cut out of a longer one, or frames before this one are lost.
      return true;
    }
    Bits bits = new Bits(data, start);
    boolean whole = true;
    for (int time = 0; time < granules.length; time++) {
      for (int channel = 0; channel < channels; channel++) {
        int kept = time == 0 ? 0 : keptFactors[channel];
        whole &= readSpectrum(bits, header, granules[time][channel], channel, kept);
      }
      transform(header, granules[time], slots, time * InverseMdct.LONG);
    }
    return whole;
  }

  /** Adds the rest of a frame to the reservoir, and tells where it starts there. */
  private int append(byte[] frame, int from) {
    int kept = Math.min(RESERVOIR_BYTES, data.length);
    byte[] joined = new byte[kept + frame.length - from];
    System.arraycopy(data, data.length - kept, joined, 0, kept);
    System.arraycopy(frame, from, joined, kept, frame.length - from);
    data = joined;
    return kept;
  }

  /** Returns false, and leaves silence, if the spectrum is damaged. */
  private boolean readSpectrum(
      Bits bits, MpegHeader header, Granule granule, int channel, int keptFactors) {
    int end = bits.position() + granule.length;
    if (header.isMpeg1()) {
      ScaleFactors.readMpeg1(bits, granule, keptFactors, factors[channel]);
    } else {
      boolean intensity = channel == 1 && header.hasIntensityStereo();
      ScaleFactors.readMpeg2(bits, granule, intensity, factors[channel]);
    }
    boolean whole = granule.readSpectrum(bits, end, lines[channel]);
    bits.skip(end - bits.position());
    if (whole) {
      granule.scale(lines[channel], factors[channel]);
    } else {
      Arrays.fill(lines[channel], 0);
    }
    // Encoders mark silence with a length of 0, whatever the other fields say.
    return whole || granule.length == 0;
  }

  private void transform(MpegHeader header, Granule[] granules, float[][][] slots, int firstSlot) {
    if (header.hasIntensityStereo() || header.hasMiddleAndSide()) {
      JointStereo.separate(header, granules[1], factors[1], lines);
    }
    for (int channel = 0; channel < granules.length; channel++) {
      transforms[channel].run(granules[channel], lines[channel], slots[channel], firstSlot);
    }
  }
}
