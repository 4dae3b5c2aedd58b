import io.primerate.ClockBridge;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;

/** Plays a microphone on a sound card with another rate and clock, for so many seconds. */
public final class Monitor {
  private static final AudioFormat MICROPHONE = new AudioFormat(44_100, 16, 1, true, false);
  private static final AudioFormat SPEAKER = new AudioFormat(48_000, 16, 1, true, false);
  private static final int PACKET = 441;
  private static final int BLOCK = 480;

  private Monitor() {}

  /** Takes the number of seconds, or plays for a minute. */
  public static void main(String[] args) throws LineUnavailableException {
    int seconds = args.length > 0 ? Integer.parseInt(args[0]) : 60;
    ClockBridge bridge = ClockBridge.create(44_100, 48_000, 1, 0.08);
    try (TargetDataLine microphone = AudioSystem.getTargetDataLine(MICROPHONE);
        SourceDataLine speaker = AudioSystem.getSourceDataLine(SPEAKER)) {
      microphone.open(MICROPHONE);
      // The speaker's buffer adds to the latency, so it only holds a few blocks.
      speaker.open(SPEAKER, 4 * 2 * BLOCK);
      microphone.start();
      speaker.start();
      new Thread(() -> record(microphone, bridge)).start();
      play(bridge, speaker, 100 * seconds);
    }
    System.out.printf(
        "latency %.0f ms, drift %.0f ppm, %d underruns, %d overruns%n",
        1000 * bridge.latency(), bridge.driftPpm(), bridge.underruns(), bridge.overruns());
  }

  /** Ends when the line is closed, since it then gives a short read. */
  private static void record(TargetDataLine microphone, ClockBridge bridge) {
    ByteBuffer bytes = ByteBuffer.allocate(2 * PACKET).order(ByteOrder.LITTLE_ENDIAN);
    short[] packet = new short[PACKET];
    while (microphone.read(bytes.array(), 0, 2 * PACKET) == 2 * PACKET) {
      bytes.asShortBuffer().get(packet);
      bridge.write(packet, 0, PACKET);
    }
  }

  /** The speaker sets the pace: its write returns when it has room for the next block. */
  private static void play(ClockBridge bridge, SourceDataLine speaker, int blocks) {
    ByteBuffer bytes = ByteBuffer.allocate(2 * BLOCK).order(ByteOrder.LITTLE_ENDIAN);
    short[] block = new short[BLOCK];
    for (int n = 0; n < blocks; n++) {
      bridge.read(block, 0, BLOCK);
      bytes.asShortBuffer().put(block);
      speaker.write(bytes.array(), 0, 2 * BLOCK);
    }
  }
}
