package io.primerate.internal.cli;

import io.primerate.Resampler;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a number of channels, or mono or stereo. */
final class ChannelsConverter implements ITypeConverter<Integer> {
  @Override
  public Integer convert(String text) {
    String word = text.trim().toLowerCase(Locale.ROOT);
    int count =
        word.matches("\\+?\\d{1,9}")
            ? Integer.parseInt(word)
            : List.of("mono", "stereo").indexOf(word) + 1;
    if (count < 1 || count > Resampler.MAX_CHANNELS) {
      throw new TypeConversionException(
          "'" + text + "' is not mono, stereo or a number from 1 to " + Resampler.MAX_CHANNELS);
    }
    return count;
  }
}
