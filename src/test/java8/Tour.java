import io.primerate.Aliasing;
import io.primerate.ByteResampler;
import io.primerate.ClockBridge;
import io.primerate.Delay;
import io.primerate.Dither;
import io.primerate.Edges;
import io.primerate.PcmFormat;
import io.primerate.Phase;
import io.primerate.Quality;
import io.primerate.Resampler;
import io.primerate.ResamplerOptions;
import io.primerate.Structure;
import io.primerate.sound.PacketConverter;
import io.primerate.sound.Primerate;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** Uses each part of the core API and the drop-in, and prints the results or their hashes. */
public final class Tour {
  private static final ResamplerOptions DEFAULTS = ResamplerOptions.defaults();
  private static final AudioFormat STEREO = new AudioFormat(48_000, 16, 2, true, false);
  private static final AudioFormat MONO = new AudioFormat(16_000, 16, 1, true, false);
  private static final int FRAMES = 24_000;
  private static final byte[] BYTES = new byte[4 * FRAMES];
  private static final short[] SHORTS = new short[2 * FRAMES];
  private static final float[] FLOATS = new float[2 * FRAMES];
  private static final double[] DOUBLES = new double[2 * FRAMES];

  private Tour() {}

  /** Takes the name of a file that it may write. */
  public static void main(String[] args) throws Exception {
    new Random(1).nextBytes(BYTES);
    ByteBuffer.wrap(BYTES).asShortBuffer().get(SHORTS);
    for (int i = 0; i < SHORTS.length; i++) {
      FLOATS[i] = SHORTS[i] / 65_536f;
      DOUBLES[i] = FLOATS[i];
    }
    for (ResamplerOptions options : everyOption()) {
      arrays(options);
    }
    varispeed();
    for (PcmFormat.Encoding encoding : PcmFormat.Encoding.values()) {
      bytes(encoding);
    }
    packets();
    twoClocks();
    stream();
    skipBehindABuffer();
    file(new File(args[0]));
  }

  private static List<ResamplerOptions> everyOption() {
    List<ResamplerOptions> all = new ArrayList<>();
    Arrays.stream(Quality.values()).map(DEFAULTS::withQuality).forEach(all::add);
    Arrays.stream(Structure.values()).map(DEFAULTS::withStructure).forEach(all::add);
    Arrays.stream(Dither.values()).map(DEFAULTS::withDither).forEach(all::add);
    all.add(DEFAULTS.withAliasing(Aliasing.NONE));
    all.add(DEFAULTS.withPhase(Phase.MINIMUM));
    all.add(DEFAULTS.withEdges(Edges.EXTEND).withDelay(Delay.SILENCE));
    all.add(DEFAULTS.withPassband(0.7).withAttenuation(100).withRipple(0.1));
    all.add(DEFAULTS.withGain(-3).withMix(new double[] {0.25, 0.75}));
    return all;
  }

  /** Equal serial forms, which each jar reads back, can be exchanged between the jars. */
  private static void arrays(ResamplerOptions options) throws Exception {
    ByteArrayOutputStream stored = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(stored)) {
      out.writeObject(options);
    }
    Object back =
        new ObjectInputStream(new ByteArrayInputStream(stored.toByteArray())).readObject();
    print("options", options, stored.toByteArray(), back.equals(options));
    Resampler resampler = Resampler.create(48_000, 16_000, 2, options);
    print("plan", resampler.plan(), resampler.plan().stages(), resampler.delay());
    print("shorts", resampler.resample(SHORTS), resampler.clippedSamples());
    print("floats and doubles", resampler.resample(FLOATS), resampler.resample(DOUBLES));
  }

  private static void varispeed() {
    print("loop", Resampler.create(44_100, 48_000, 2).resampleLoop(FLOATS));
    Resampler resampler = Resampler.variable(48_000, 48_000, 2, DEFAULTS, 0.5, 2);
    resampler.setRatio(0.7, 1000);
    resampler.push(new float[][] {FLOATS, FLOATS}, 0, FRAMES);
    double[][] out = new double[2][FRAMES];
    print("varispeed", resampler.copy().pull(out, 0, FRAMES), out, resampler.inputPosition());
  }

  private static void bytes(PcmFormat.Encoding encoding) {
    boolean law = encoding == PcmFormat.Encoding.ULAW || encoding == PcmFormat.Encoding.ALAW;
    int bits = encoding == PcmFormat.Encoding.FLOAT ? 32 : law ? 8 : 24;
    PcmFormat shorts = PcmFormat.of(48_000, 2, PcmFormat.Encoding.SIGNED, 16);
    for (ByteOrder order : Arrays.asList(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
      PcmFormat other = PcmFormat.of(44_100, 1, encoding, bits).withOrder(order);
      ByteResampler there = ByteResampler.create(shorts, other);
      there.push(ByteBuffer.wrap(BYTES).asReadOnlyBuffer());
      there.flush();
      byte[] between = new byte[(int) there.available()];
      there.pull(between, 0, between.length);
      ByteResampler back = ByteResampler.create(other, shorts);
      back.push(between, 0, between.length);
      ByteBuffer out = ByteBuffer.allocate(BYTES.length);
      print("bytes", other, between, back.pull(out), out.position(), out.array());
    }
  }

  private static void packets() {
    PacketConverter converter = PacketConverter.between(STEREO, MONO);
    ByteBuffer direct = ByteBuffer.allocateDirect(3840);
    converter.push(direct);
    ByteBuffer out = ByteBuffer.allocateDirect(640);
    print("buffers", direct.position(), converter.pull(out), out.position());
    print("packets", converter.convert(BYTES), converter.finish());
  }

  private static void twoClocks() {
    AtomicLong nanos = new AtomicLong();
    ClockBridge bridge = ClockBridge.create(48_000, 16_000, 2, 0.05, DEFAULTS, nanos::get);
    float[] out = new float[2 * 160];
    for (int packet = 0; packet < 200; packet++) {
      nanos.addAndGet(10_000_000);
      bridge.write(FLOATS, 0, 480);
      bridge.read(out, 0, 160);
    }
    print("two clocks", out, bridge.ratio(), bridge.underruns(), bridge.overruns());
  }

  private static AudioInputStream dropIn() {
    return AudioSystem.getAudioInputStream(
        MONO, new AudioInputStream(new ByteArrayInputStream(BYTES), STEREO, FRAMES));
  }

  private static void stream() throws IOException {
    AudioInputStream stream = dropIn();
    print("active", Primerate.isActive(), stream.getFrameLength(), stream.available());
    byte[] out = new byte[2000];
    print("skip", stream.skip(10_000));
    stream.mark(out.length);
    print("mark", stream.read(out), out);
    stream.reset();
    print("reset", stream.read(out), out, stream.skip(1 << 20), stream.read(out));
    try {
      stream.read(out, 1, out.length);
    } catch (IndexOutOfBoundsException refused) {
      print("beyond the array", "refused");
    }
  }

  /** The buffer ends within a frame, where Java 8's own skip fails. */
  private static void skipBehindABuffer() throws IOException {
    AudioFormat wide = new AudioFormat(48_000, 24, 2, true, false);
    byte[] noise = new byte[3_000_000];
    new Random(2).nextBytes(noise);
    BufferedInputStream buffered = new BufferedInputStream(new ByteArrayInputStream(noise));
    AudioInputStream stream =
        AudioSystem.getAudioInputStream(
            MONO, new AudioInputStream(buffered, wide, noise.length / wide.getFrameSize()));
    byte[] out = new byte[200];
    print("buffered", stream.read(out), stream.skip(200_000), stream.read(out), out);
  }

  private static void file(File file) throws IOException {
    AudioSystem.write(dropIn(), AudioFileFormat.Type.WAVE, file);
    print("file", Files.readAllBytes(file.toPath()));
  }

  private static void print(String name, Object... results) {
    StringBuilder line = new StringBuilder(name).append(':');
    for (Object result : results) {
      boolean array = result.getClass().isArray();
      line.append(' ').append(array ? Arrays.deepHashCode(new Object[] {result}) : result);
    }
    System.out.println(line);
  }
}
