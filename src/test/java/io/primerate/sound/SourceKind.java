package io.primerate.sound;

import io.primerate.testing.Audio;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Random;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;

/** The kinds of source that programs hand to a converter. None of them is live. */
enum SourceKind {
  ARRAY,
  ARRAY_OF_UNKNOWN_LENGTH,
  BUFFERED_FILE_OF_UNKNOWN_LENGTH,
  ARRAY_OF_THE_LARGEST_LENGTH,
  DOWNLOAD,
  DOWNLOAD_WHOSE_AVAILABLE_THROWS,
  WAV_FROM_A_PIPE,
  WAV_OF_SOME_HUGE_SIZE,
  DECODER_OF_BLOCKS,
  THROUGH_MU_LAW,
  THROUGH_A_LAW;

  boolean holds(AudioFormat format) {
    boolean signed = format.getEncoding().equals(Encoding.PCM_SIGNED);
    int bits = format.getSampleSizeInBits();
    return switch (this) {
      case THROUGH_MU_LAW, THROUGH_A_LAW -> signed && bits == 16;
      case WAV_FROM_A_PIPE, WAV_OF_SOME_HUGE_SIZE ->
          !format.isBigEndian() && (signed ? bits > 8 : isFloat(format));
      default -> true;
    };
  }

  AudioInputStream open(byte[] samples, AudioFormat format)
      throws IOException, UnsupportedAudioFileException {
    InputStream array = new ByteArrayInputStream(samples);
    long frames = samples.length / format.getFrameSize();
    return switch (this) {
      case ARRAY -> new AudioInputStream(array, format, frames);
      case ARRAY_OF_UNKNOWN_LENGTH -> new AudioInputStream(array, format, -1);
      case BUFFERED_FILE_OF_UNKNOWN_LENGTH ->
          new AudioInputStream(new BufferedInputStream(array), format, -1);
      case ARRAY_OF_THE_LARGEST_LENGTH -> new AudioInputStream(array, format, Long.MAX_VALUE);
      case DOWNLOAD -> new AudioInputStream(trickle(samples, false), format, frames);
      case DOWNLOAD_WHOSE_AVAILABLE_THROWS ->
          new AudioInputStream(trickle(samples, true), format, frames);
      case WAV_FROM_A_PIPE ->
          AudioSystem.getAudioInputStream(
              new BufferedInputStream(trickle(wav(samples, format, 0xFFFF_FFFFL), false)));
      case WAV_OF_SOME_HUGE_SIZE ->
          AudioSystem.getAudioInputStream(
              new ByteArrayInputStream(
                  wav(samples, format, isFloat(format) ? 0x7FFF_F000L : 1_000_000_000)));
      case DECODER_OF_BLOCKS -> new AudioInputStream(trickle(samples, false), format, -1) {};
      case THROUGH_MU_LAW -> through(Encoding.ULAW, samples, format);
      case THROUGH_A_LAW -> through(Encoding.ALAW, samples, format);
    };
  }

  private static boolean isFloat(AudioFormat format) {
    return format.getEncoding().equals(Encoding.PCM_FLOAT);
  }

  private static AudioInputStream through(Encoding law, byte[] samples, AudioFormat format) {
    return AudioSystem.getAudioInputStream(
        format, AudioSystem.getAudioInputStream(law, Audio.stream(samples, format)));
  }

  /** Short reads of whole frames of any format, with never anything available. */
  private static InputStream trickle(byte[] bytes, boolean availableThrows) {
    Random random = new Random(1);
    return new FilterInputStream(new ByteArrayInputStream(bytes)) {
      @Override
      public int read(byte[] to, int offset, int length) throws IOException {
        return in.read(to, offset, Math.min(length, 48 * (1 + random.nextInt(30))));
      }

      @Override
      public int available() throws IOException {
        if (availableThrows) {
          throw new IOException("Illegal seek");
        }
        return 0;
      }

      @Override
      public boolean markSupported() {
        return false;
      }
    };
  }

  /** An extensible WAV of mono integers of 32 bits, at 48 kHz. */
  static byte[] extensibleWav(byte[] samples) {
    return ByteBuffer.allocate(68 + samples.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put("RIFF".getBytes(StandardCharsets.US_ASCII))
        .putInt(60 + samples.length)
        .put("WAVEfmt ".getBytes(StandardCharsets.US_ASCII))
        .put(HexFormat.of().parseHex("28000000feff010080bb000000ee0200040020001600200004000000"))
        .put(HexFormat.of().parseHex("0100000000001000800000aa00389b71"))
        .put("data".getBytes(StandardCharsets.US_ASCII))
        .putInt(samples.length)
        .put(samples)
        .array();
  }

  /** A WAV whose header declares so many bytes. */
  static byte[] wav(byte[] samples, AudioFormat format, long declared) {
    int rate = (int) format.getSampleRate();
    return ByteBuffer.allocate(44 + samples.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put("RIFF".getBytes(StandardCharsets.US_ASCII))
        .putInt((int) Math.min(declared + 36, 0xFFFF_FFFFL))
        .put("WAVEfmt ".getBytes(StandardCharsets.US_ASCII))
        .putInt(16)
        .putShort((short) (isFloat(format) ? 3 : 1))
        .putShort((short) format.getChannels())
        .putInt(rate)
        .putInt(rate * format.getFrameSize())
        .putShort((short) format.getFrameSize())
        .putShort((short) format.getSampleSizeInBits())
        .put("data".getBytes(StandardCharsets.US_ASCII))
        .putInt((int) declared)
        .put(samples)
        .array();
  }
}
