package io.primerate.internal.files.mp3;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Turns the frames of one layer and one rate into samples. */
final class FrameDecoder {
  private final Layer layer;
  private final Synthesis[] filterBanks = {new Synthesis(), new Synthesis()};
  private final float[][][] slots;

  FrameDecoder(MpegHeader header) {
    layer = header.layer() == 3 ? new LayerThree(header) : new LayersOneAndTwo();
    slots = new float[2][header.samples() / Synthesis.SUBBANDS][Synthesis.SUBBANDS];
  }

  /** Writes interleaved floats from the start of the buffer. It returns false for damage. */
  boolean decode(MpegHeader header, byte[] frame, ByteBuffer samples) {
    for (float[][] ofChannel : slots) {
      for (float[] slot : ofChannel) {
        Arrays.fill(slot, 0);
      }
    }
    boolean whole = layer.decode(header, frame, slots);
    int channels = header.channels();
    float[] interleaved = new float[header.samples() * channels];
    for (int channel = 0; channel < channels; channel++) {
      int at = channel;
      for (float[] slot : slots[channel]) {
        filterBanks[channel].run(slot);
        for (float sample : slot) {
          interleaved[at] = sample;
          at += channels;
        }
      }
    }
    samples.asFloatBuffer().put(interleaved);
    return whole;
  }
}
