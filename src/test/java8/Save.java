import java.io.ByteArrayInputStream;
import java.io.File;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** Converts a second of silence to 16 kHz, saves it, and prints the frames that the file has. */
public final class Save {
  private Save() {}

  /** Takes the name of the file. */
  public static void main(String[] args) throws Exception {
    AudioFormat from = new AudioFormat(48_000, 16, 1, true, false);
    AudioFormat to = new AudioFormat(16_000, 16, 1, true, false);
    AudioInputStream source =
        new AudioInputStream(new ByteArrayInputStream(new byte[96_000]), from, 48_000);
    File file = new File(args[0]);
    AudioSystem.write(AudioSystem.getAudioInputStream(to, source), AudioFileFormat.Type.WAVE, file);
    System.out.print(AudioSystem.getAudioFileFormat(file).getFrameLength());
  }
}
