package io.primerate.file;

import io.primerate.PcmFormat;
import java.util.List;

/**
 * What happened to one file.
 *
 * @param format of the output's samples
 * @param frames that were written
 * @param clippedSamples that were beyond full scale, and were saturated
 * @param guardGain in dB, which the guard added so that nothing clips: 0 or negative
 * @param warnings in words, whatever was wrong with the input, left out or clipped
 */
public record Conversion(
    PcmFormat format, long frames, long clippedSamples, double guardGain, List<String> warnings) {
  /** Keeps a copy of the warnings. */
  public Conversion {
    warnings = List.copyOf(warnings);
  }
}
