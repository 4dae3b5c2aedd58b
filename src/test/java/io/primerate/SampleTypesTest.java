package io.primerate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.primerate.testing.Audio;
import io.primerate.testing.Signals;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Buffers, ints and planes give what interleaved floats and shorts give. */
class SampleTypesTest {
  private static final double[] NOISE = Signals.noise(1, 3 * 5000);
  private final Resampler resampler = Resampler.create(44_100, 48_000, 3);

  @Test
  void buffersGoFromPositionToLimit() {
    short[] shorts = Signals.shorts(NOISE);
    short[] expected = resampler.resample(shorts);
    ShortBuffer in = ByteBuffer.allocateDirect(2 * shorts.length + 4).asShortBuffer();
    resampler.reset();
    resampler.push(in.put((short) 9).put(shorts).flip().position(1));
    resampler.flush();
    ShortBuffer out = ShortBuffer.allocate(expected.length + 2);
    assertThat(resampler.pull(out.limit(8))).isEqualTo(2);
    assertThat(resampler.pull(out.limit(out.capacity()))).isEqualTo(expected.length / 3 - 2);
    assertThat(in.hasRemaining()).isFalse();
    assertThat(out.flip()).isEqualTo(ShortBuffer.wrap(expected));

    float[] floats = Signals.floats(NOISE);
    FloatBuffer expectedFloats = FloatBuffer.wrap(resampler.resample(floats));
    resampler.reset();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> resampler.push(FloatBuffer.wrap(floats, 0, 4)));
    resampler.push(FloatBuffer.wrap(floats).asReadOnlyBuffer());
    resampler.flush();
    FloatBuffer actual = FloatBuffer.allocate(expectedFloats.capacity());
    resampler.pull(actual);
    assertThat(actual.flip()).isEqualTo(expectedFloats);
  }

  @Test
  void intsHoldTwentyFourBitsAndSaturate() {
    int[] ints = Arrays.stream(NOISE).mapToInt(x -> (int) Math.signum(x) * 8_000_000).toArray();
    double[] exact = resampler.resample(Arrays.stream(ints).mapToDouble(x -> x / 0x1p23).toArray());
    long[] rounded = Arrays.stream(exact).mapToLong(x -> (long) Math.rint(x * 0x1p23)).toArray();
    assertThat(resampler.resample(ints))
        .isEqualTo(
            Arrays.stream(rounded)
                .mapToInt(x -> (int) Math.max(-0x800000, Math.min(0x7FFFFF, x)))
                .toArray());
    assertThat(resampler.clippedSamples())
        .isEqualTo(Arrays.stream(rounded).filter(x -> x < -0x800000 || x > 0x7FFFFF).count())
        .isPositive();
  }

  @Test
  void planesAreTheChannelsOfTheInterleavedResult() {
    Resampler mixing = Resampler.create(48_000, 16_000, 3, Audio.options("mix=1,0,0.5;0,1,0.5"));
    double[][] planes = new double[3][];
    Arrays.setAll(planes, channel -> Signals.channel(NOISE, channel, 3));
    double[] expected = mixing.resample(NOISE);
    assertThat(mixing.resample(planes))
        .isEqualTo(
            new double[][] {Signals.channel(expected, 0, 2), Signals.channel(expected, 1, 2)});
    planes[2] = new double[7];
    assertThatIllegalArgumentException()
        .isThrownBy(() -> mixing.resample(planes))
        .withMessageContaining("7");
  }

  @Test
  void optionsTellWhatTheyHoldAndWhatThePresetImplies() {
    ResamplerOptions options =
        Audio.options("quality=best attenuation=150 gain=-3 mix=0,1 phase=minimum edges=extend");
    assertThat(
            List.of(
                options.quality(),
                options.aliasing(),
                options.structure(),
                options.phase(),
                options.edges(),
                options.delay()))
        .containsExactly(
            Quality.BEST,
            Aliasing.NONE,
            Structure.AUTO,
            Phase.MINIMUM,
            Edges.EXTEND,
            Delay.REMOVED);
    assertThat(List.of(options.passband(), options.attenuation(), options.ripple(), options.gain()))
        .containsExactly(0.95, 150.0, 0.00002, -3.0);
    assertThat(options.mix()).isEqualTo(new double[][] {{0, 1}});
    assertThat(ResamplerOptions.defaults().mix()).isEmpty();
  }
}
