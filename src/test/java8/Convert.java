import java.io.IOException;
import java.util.Collections;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** Converts doubles from standard input to standard output, with Java Sound alone. */
public final class Convert {
  private Convert() {}

  /** Takes the two rates and the quality. */
  public static void main(String[] args) throws IOException {
    AudioInputStream source =
        new AudioInputStream(System.in, doubles(args[0], args[2]), AudioSystem.NOT_SPECIFIED);
    AudioInputStream converted = AudioSystem.getAudioInputStream(doubles(args[1], args[2]), source);
    byte[] buffer = new byte[4096];
    for (int count = converted.read(buffer); count >= 0; count = converted.read(buffer)) {
      System.out.write(buffer, 0, count);
    }
    System.out.flush();
  }

  private static AudioFormat doubles(String hertz, String quality) {
    float rate = Float.parseFloat(hertz);
    return new AudioFormat(
        AudioFormat.Encoding.PCM_FLOAT,
        rate,
        Double.SIZE,
        1,
        Double.BYTES,
        rate,
        true,
        Collections.singletonMap("primerate.quality", quality));
  }
}
