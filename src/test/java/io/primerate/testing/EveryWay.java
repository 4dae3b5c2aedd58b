package io.primerate.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.file.FileConverter;
import io.primerate.file.FileInfo;
import io.primerate.file.FileType;
import io.primerate.file.Input;
import io.primerate.file.Output;
import io.primerate.file.Target;
import io.primerate.internal.files.Formats;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.tags.Metadata;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;

/** Reads a file whole, from a pipe that brings it in scraps, and with skips. All have to agree. */
public final class EveryWay {
  /** Converts to what {@link Audio#doubles} reads. */
  public static final Target DOUBLES =
      Target.likeInput().withType(FileType.RAW).withBits(64).withOrder(ByteOrder.BIG_ENDIAN);

  /** The interleaved samples, and the warnings for the whole file. */
  public record Result(double[] samples, List<String> warnings) {}

  private EveryWay() {}

  public static Result read(byte[] file) throws IOException {
    FileConverter converter = FileConverter.to(DOUBLES).withoutMetadata();
    Output whole = Output.inMemory();
    Output piped = Output.inMemory();
    List<String> warnings = converter.convert(Input.of(file), whole).warnings();
    long frames = converter.convert(Input.of(inScraps(file)), piped).frames();
    assertThat(piped.bytes()).as("from a pipe").isEqualTo(whole.bytes());
    assertThat(FileInfo.of(Input.of(file)).frames()).isEqualTo(frames);
    byte[] decoded = samplesOf(new ByteSource(file)).readAllBytes();
    requireExactSkips(samplesOf(new ByteSource(file)), decoded);
    requireExactSkips(samplesOf(new ByteSource(inScraps(file))), decoded);
    return new Result(Audio.doubles(whole.bytes()), warnings);
  }

  /** The decoded bytes, as the converter gets them. */
  public static InputStream samplesOf(ByteSource bytes) throws IOException {
    ReadContext in = new ReadContext(bytes, new Metadata(), new HashSet<>());
    return Formats.recognise(in).read(in).samples();
  }

  private static void requireExactSkips(InputStream samples, byte[] all) throws IOException {
    Random random = new Random(1);
    int at = 0;
    while (at < all.length) {
      int wanted = random.nextInt(2 + all.length / 3);
      assertThat(samples.skip(wanted)).isEqualTo(Math.min(wanted, all.length - at));
      at = Math.min(all.length, at + wanted);
      int end = Math.min(all.length, at + 101);
      assertThat(samples.readNBytes(101)).isEqualTo(Arrays.copyOfRange(all, at, end));
      at = end;
    }
  }

  private static InputStream inScraps(byte[] file) {
    Random random = new Random(1);
    return new ByteArrayInputStream(file) {
      @Override
      public synchronized int read(byte[] to, int offset, int length) {
        return super.read(to, offset, Math.min(length, 1 + random.nextInt(23)));
      }
    };
  }
}
