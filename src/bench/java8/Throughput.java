import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Random;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/**
 * Prints the seconds of audio that AudioSystem converts in a second of the thread's CPU time. It is
 * written in Java 8, which the other benchmarks cannot run on.
 */
public final class Throughput {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final int CLIP_SECONDS = 5;
  private static final long JOB_NANOS = 1_000_000_000;

  private Throughput() {}

  /** Takes the converter's label, which is {@code jdk} if Primerate is not on the class path. */
  public static void main(String[] args) throws IOException {
    report(args[0], "44.1 kHz to 48 kHz, stereo", pcm(44_100, 2), pcm(48_000, 2));
    report(args[0], "48 kHz stereo to 16 kHz mono", pcm(48_000, 2), pcm(16_000, 1));
    report(args[0], "8 kHz to 56 kHz, mono", pcm(8_000, 1), pcm(56_000, 1));
  }

  private static AudioFormat pcm(float rate, int channels) {
    return new AudioFormat(rate, 16, channels, true, false);
  }

  /** The fastest pass counts, so that the first ones are the warm-up. */
  private static void report(String label, String job, AudioFormat from, AudioFormat to)
      throws IOException {
    int frames = CLIP_SECONDS * (int) from.getSampleRate();
    byte[] noise = new byte[frames * from.getFrameSize()];
    new Random(1).nextBytes(noise);
    for (int high = 1; high < noise.length; high += 2) {
      noise[high] /= 4; // so that nothing clips
    }
    byte[] buffer = new byte[16_384];
    long fastest = Long.MAX_VALUE;
    for (long spent = 0; spent < JOB_NANOS; ) {
      long start = THREADS.getCurrentThreadCpuTime();
      AudioInputStream converted =
          AudioSystem.getAudioInputStream(
              to, new AudioInputStream(new ByteArrayInputStream(noise), from, frames));
      if (label.equals("jdk") != (converted.getFormat().getProperty("primerate.plan") == null)) {
        throw new IllegalStateException("the converter is not " + label);
      }
      int count;
      do {
        count = converted.read(buffer);
      } while (count >= 0);
      long nanos = THREADS.getCurrentThreadCpuTime() - start;
      fastest = Math.min(fastest, nanos);
      spent += nanos;
    }
    String version = System.getProperty("java.specification.version").replace("1.8", "8");
    System.out.println(
        label + "\t" + version + "\t" + job + "\t" + Math.round(CLIP_SECONDS * 1e9 / fastest));
  }
}
