package io.primerate.internal.files.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.PcmFormat;
import io.primerate.internal.files.tags.Metadata;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.HashSet;
import org.junit.jupiter.api.Test;

/** Parts of different formats come out in the first part's, at their own pitch and level. */
class UniformStreamTest {
  /** The rate and the channels of each part. Each lasts a second. */
  private static final int[][] PARTS = {
    {16_000, 2}, {44_100, 1}, {8_000, 2}, {16_000, 2}, {16_000, 1}
  };

  private final ReadContext in =
      new ReadContext(new ByteSource(new byte[0]), new Metadata(), new HashSet<>());

  private static double tone(int frame, double rate) {
    return 0.5 * Math.sin(2 * Math.PI * 440 * frame / rate);
  }

  private static final class Tones extends BlockStream {
    private int part;
    private PcmFormat format = formatOf(0);

    private static PcmFormat formatOf(int part) {
      return PcmFormat.of(PARTS[part][0], PARTS[part][1], PcmFormat.Encoding.FLOAT, Float.SIZE);
    }

    @Override
    protected ByteBuffer nextBlock() {
      if (part == PARTS.length) {
        return null;
      }
      format = formatOf(part++);
      ByteBuffer block = ByteBuffer.allocate((int) format.rate() * format.frameSize());
      block.order(ByteOrder.LITTLE_ENDIAN);
      for (int sample = 0; block.hasRemaining(); sample++) {
        block.putFloat((float) tone(sample / format.channels(), format.rate()));
      }
      return block.flip();
    }
  }

  private UniformStream joined() {
    Tones tones = new Tones();
    return new UniformStream(tones, () -> tones.format, in);
  }

  @Test
  void everyPartKeepsItsPitchLevelAndDuration() throws IOException {
    FloatBuffer samples =
        ByteBuffer.wrap(joined().readAllBytes()).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    assertThat(samples.remaining()).isEqualTo(PARTS.length * 32_000);
    double worst = 0;
    for (int sample = 0; sample < samples.remaining(); sample++) {
      int frame = sample / 2 % 16_000;
      if (frame > 400 && frame < 15_600) {
        worst = Math.max(worst, Math.abs(samples.get(sample) - tone(frame, 16_000)));
      }
    }
    assertThat(worst).isLessThan(1e-4);
    assertThat(in.warnings()).singleElement().asString().contains("16000 Hz and 2 channels");
  }

  @Test
  void countsWithoutConverting() throws IOException {
    assertThat(joined().countFrames()).isEqualTo(PARTS.length * 16_000L);
  }
}
