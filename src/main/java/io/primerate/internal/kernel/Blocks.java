package io.primerate.internal.kernel;

/** Splits work into blocks. */
final class Blocks {
  private Blocks() {}

  /** The size of equal blocks of at most {@code limit}: a short last block would run badly. */
  static int even(int total, int limit) {
    if (total <= limit) {
      return total;
    }
    int blocks = (total + limit - 1) / limit;
    return (total + blocks - 1) / blocks;
  }
}
