package io.primerate.bench;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.locks.LockSupport;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/**
 * Runs in a new JVM, and so uses nothing but Java Sound. Plays stereo packets of 20 ms in real
 * time, and prints the nanoseconds until the first and the longest that any later one was late.
 */
public final class FirstSeconds {
  private static final long PACKET_NANOS = 20_000_000;

  private FirstSeconds() {}

  /** Takes the two rates and the number of packets. */
  public static void main(String[] args) throws IOException {
    long start = System.nanoTime();
    AudioFormat from = new AudioFormat(Integer.parseInt(args[0]), 16, 2, true, false);
    AudioFormat to = new AudioFormat(Integer.parseInt(args[1]), 16, 2, true, false);
    InputStream silence =
        new InputStream() {
          @Override
          public int read() {
            return 0;
          }

          @Override
          public int read(byte[] bytes, int offset, int length) {
            return length;
          }
        };
    AudioInputStream stream =
        AudioSystem.getAudioInputStream(
            to, new AudioInputStream(silence, from, AudioSystem.NOT_SPECIFIED));
    byte[] packet = new byte[Integer.parseInt(args[1]) / 50 * to.getFrameSize()];
    stream.readNBytes(packet, 0, packet.length);
    long first = System.nanoTime();

    long latest = 0;
    for (int n = 1; n < Integer.parseInt(args[2]); n++) {
      long due = first + n * PACKET_NANOS;
      LockSupport.parkNanos(due - System.nanoTime());
      stream.readNBytes(packet, 0, packet.length);
      latest = Math.max(latest, System.nanoTime() - due);
    }
    System.out.println((first - start) + " " + latest);
  }
}
