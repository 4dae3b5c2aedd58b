package io.primerate.internal.engine.kernel.samples;

/** How a sample is coded. {@code io.primerate.PcmFormat.Encoding} describes each. */
public enum SampleEncoding {
  SIGNED,
  UNSIGNED,
  FLOAT,
  ULAW,
  ALAW
}
