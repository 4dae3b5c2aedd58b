import java.io.File;
import java.io.IOException;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;

/**
 * Takes a file to 16 kHz and on to 48 kHz with nothing but Java Sound. Run it with and without the
 * jar on the class path. Arguments: the file, and a folder for the results.
 */
public class DropIn {
  public static void main(String[] args) throws IOException, UnsupportedAudioFileException {
    File original = new File(args.length > 0 ? args[0] : "examples/speech.wav");
    File folder = new File(args.length > 1 ? args[1] : "target");
    File low = new File(folder, "example-16k.wav");
    convert(original, 16_000, low);
    convert(low, 48_000, new File(folder, "example-48k.wav"));
  }

  private static void convert(File from, float rate, File to)
      throws IOException, UnsupportedAudioFileException {
    if (from.getCanonicalFile().equals(to.getCanonicalFile())) {
      throw new IOException(from + " would be overwritten; name another folder for the results");
    }
    try (AudioInputStream source = AudioSystem.getAudioInputStream(from)) {
      AudioFormat format = new AudioFormat(rate, 16, source.getFormat().getChannels(), true, false);
      AudioInputStream converted = AudioSystem.getAudioInputStream(format, source);
      AudioSystem.write(converted, AudioFileFormat.Type.WAVE, to);

      Object plan = converted.getFormat().getProperty("primerate.plan");
      System.out.printf(
          "%s: %d frames became %d, through %s%n",
          to,
          source.getFrameLength(),
          converted.getFrameLength(),
          plan == null ? "the JDK's converter" : plan);
    }
  }
}
