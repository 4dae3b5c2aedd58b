import io.primerate.sound.PacketConverter;
import java.io.IOException;
import javax.sound.sampled.AudioFormat;

/**
 * Turns 48 kHz big-endian stereo, as a voice chat delivers it, into the 20 ms frames of 16 kHz mono
 * that a recogniser takes. It reads standard input, writes standard output, and allocates nothing
 * on the way.
 */
public class SpeechFrontEnd {
  public static void main(String[] args) throws IOException {
    AudioFormat chat = new AudioFormat(48_000, 16, 2, true, true);
    AudioFormat recogniser = new AudioFormat(16_000, 16, 1, true, false);
    PacketConverter converter = PacketConverter.between(chat, recogniser);

    byte[] packet = new byte[3840];
    byte[] frame = new byte[640];
    for (int count = System.in.read(packet); count >= 0; count = System.in.read(packet)) {
      converter.push(packet, 0, count);
      while (converter.available() >= frame.length) {
        System.out.write(frame, 0, converter.pull(frame, 0, frame.length));
      }
    }
    converter.flush();
    while (converter.available() > 0) {
      System.out.write(frame, 0, converter.pull(frame, 0, frame.length));
    }
    System.out.flush();
  }
}
