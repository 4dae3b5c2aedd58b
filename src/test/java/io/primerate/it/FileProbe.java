package io.primerate.it;

import io.primerate.file.ConversionException;
import io.primerate.file.FileConverter;
import io.primerate.file.FileType;
import io.primerate.file.Input;
import io.primerate.file.Output;
import io.primerate.file.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/** Takes pairs of an input and a type, and prints a hash of each output or why there is none. */
public final class FileProbe {
  private FileProbe() {}

  public static void main(String[] args) throws IOException {
    for (int at = 0; at < args.length; at += 2) {
      Target target = Target.likeInput().withRate(16_000).withType(FileType.valueOf(args[at + 1]));
      Output output = Output.inMemory();
      try {
        FileConverter.to(target).convert(Input.of(Path.of(args[at])), output);
        System.out.println("hash " + Arrays.hashCode(output.bytes()));
      } catch (ConversionException e) {
        System.out.println(e.reason() + ": " + e.getMessage());
      }
    }
  }
}
