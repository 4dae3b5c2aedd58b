package io.primerate.bench;

import java.io.File;
import java.io.IOException;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;

/** A program that converts one file through Java Sound, and ends. */
public final class OneFile {
  private OneFile() {}

  /** Takes the file, and the rate and the channels of the output. */
  public static void main(String[] args) throws IOException, UnsupportedAudioFileException {
    AudioFormat target =
        new AudioFormat(Integer.parseInt(args[1]), 16, Integer.parseInt(args[2]), true, false);
    AudioInputStream source = AudioSystem.getAudioInputStream(new File(args[0]));
    try (AudioInputStream converted = AudioSystem.getAudioInputStream(target, source)) {
      byte[] block = new byte[16_384];
      while (converted.read(block) >= 0) {
        // Only the time counts.
      }
    }
  }
}
