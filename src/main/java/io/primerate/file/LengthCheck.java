package io.primerate.file;

import io.primerate.PcmFormat;

/**
 * The limits, as they apply to one result.
 *
 * @param format of the result's samples
 * @param inMemory whether memory has to hold those samples as they are
 */
record LengthCheck(OutputLimits limits, PcmFormat format, boolean inMemory) {
  /** Refuses a result of so many frames if it is beyond a limit. */
  void require(long frames) throws ConversionException {
    limits.require(frames, format);
    if (inMemory && frames > limits.memoryBytes() / format.frameSize()) {
      throw limits.tooLargeForMemory(null);
    }
  }

  /** Refuses a pass before it starts, if the input's header admits that it gives too much. */
  void requireExpected(ConversionPass pass) throws ConversionException {
    require(pass.frames());
    // A stream's claim cannot be checked, so the default for memory does not rest on it.
    limits.require(pass.claimedFrames(), format);
  }
}
