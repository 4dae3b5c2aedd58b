package io.primerate.sound;

import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.testing.Audio;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;

/** The ways in which programs read a converted stream. */
enum Reading {
  TRANSFER,
  ONE_READ,
  WHOLE_PACKETS,
  FRAME_BY_FRAME,
  INTO_AN_ARRAY_OF_THE_DECLARED_LENGTH,
  BUFFERED,
  CHANNEL,
  SAVED_AS_WAV,
  SAVED_AS_AIFF,
  SAVED_AS_AU;

  private static final int PLENTY = 400_000;

  /** What the program is left with. */
  AudioInputStream read(AudioInputStream stream, Path folder)
      throws IOException, UnsupportedAudioFileException {
    return switch (this) {
      case SAVED_AS_WAV -> saved(stream, AudioFileFormat.Type.WAVE, folder);
      case SAVED_AS_AIFF -> saved(stream, AudioFileFormat.Type.AIFF, folder);
      case SAVED_AS_AU -> saved(stream, AudioFileFormat.Type.AU, folder);
      default -> Audio.stream(bytes(stream), stream.getFormat());
    };
  }

  private byte[] bytes(AudioInputStream stream) throws IOException {
    int frameSize = stream.getFormat().getFrameSize();
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    switch (this) {
      case ONE_READ -> {
        byte[] room = new byte[PLENTY];
        all.write(room, 0, stream.read(room));
      }
      case WHOLE_PACKETS ->
          whilePacketsAreFull(
              stream, (int) stream.getFormat().getFrameRate() / 50 * frameSize, all);
      case FRAME_BY_FRAME -> whilePacketsAreFull(stream, frameSize, all);
      case INTO_AN_ARRAY_OF_THE_DECLARED_LENGTH -> all.write(fillArray(stream));
      case BUFFERED -> new BufferedInputStream(stream).transferTo(all);
      case CHANNEL -> {
        ReadableByteChannel channel = Channels.newChannel(stream);
        for (ByteBuffer room = ByteBuffer.allocate(4096); channel.read(room.clear()) >= 0; ) {
          all.write(room.array(), 0, room.position());
        }
      }
      default -> stream.transferTo(all);
    }
    return all.toByteArray();
  }

  private static void whilePacketsAreFull(
      AudioInputStream stream, int size, ByteArrayOutputStream all) throws IOException {
    for (byte[] packet = new byte[size]; stream.read(packet) == size; ) {
      all.write(packet);
    }
  }

  private static byte[] fillArray(AudioInputStream stream) throws IOException {
    long frames = stream.getFrameLength();
    assertThat(frames).isLessThan(PLENTY);
    byte[] all = new byte[frames < 0 ? PLENTY : (int) frames * stream.getFormat().getFrameSize()];
    int at = 0;
    for (int count = 0; count != -1; count = stream.read(all, at, all.length - at)) {
      at += count;
    }
    return Arrays.copyOf(all, at);
  }

  private static AudioInputStream saved(
      AudioInputStream stream, AudioFileFormat.Type type, Path folder)
      throws IOException, UnsupportedAudioFileException {
    assertThat(stream.getFrameLength()).isLessThan(PLENTY);
    Path file = folder.resolve("saved");
    Files.deleteIfExists(file);
    AudioSystem.write(stream, type, file.toFile());
    AudioInputStream back =
        AudioSystem.getAudioInputStream(new ByteArrayInputStream(Files.readAllBytes(file)));
    ByteArrayOutputStream samples = new ByteArrayOutputStream();
    back.transferTo(samples);
    assertThat(back.getFrameLength() * back.getFormat().getFrameSize()).isEqualTo(samples.size());
    return Audio.stream(samples.toByteArray(), back.getFormat());
  }
}
