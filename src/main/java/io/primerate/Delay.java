package io.primerate;

/** What becomes of the time for which the filters have to look ahead. */
public enum Delay {
  /** It is taken out, so the output is aligned, and the first packet is short. The default. */
  REMOVED,
  /** It comes first, as silence, so that equal packets in give equal packets out from the first. */
  SILENCE
}
