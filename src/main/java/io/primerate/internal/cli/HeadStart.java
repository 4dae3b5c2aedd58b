package io.primerate.internal.cli;

import io.primerate.PcmFormat;
import io.primerate.file.FileConverter;
import io.primerate.file.FileType;
import io.primerate.file.Input;
import io.primerate.file.Output;
import io.primerate.file.Target;
import java.io.IOException;

/**
 * Converts a moment of silence on another core while the flags are being parsed. The real
 * conversion then finds its classes loaded, and the compiler already at work on its loops.
 */
final class HeadStart implements Runnable {
  private static final PcmFormat STEREO = PcmFormat.of(44_100, 2, PcmFormat.Encoding.SIGNED, 16);
  private static final int FRAMES = 64;

  private final FileType type;

  private HeadStart(FileType type) {
    this.type = type;
  }

  static void begin(String... arguments) {
    if (Runtime.getRuntime().availableProcessors() > 1) {
      boolean flac = String.join(" ", arguments).contains("flac");
      Thread thread = new Thread(new HeadStart(flac ? FileType.FLAC : FileType.WAV), "head start");
      thread.setDaemon(true);
      thread.start();
    }
  }

  @Override
  public void run() {
    Input silence = Input.of(new byte[FRAMES * STEREO.frameSize()]).asRaw(STEREO);
    try {
      FileConverter.to(Target.likeInput().withType(type).withRate(16_000))
          .convert(silence, Output.inMemory());
    } catch (IOException | RuntimeException ignored) {
      // If the cause also stops the real conversion, that one reports it.
    }
  }
}
