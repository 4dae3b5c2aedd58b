package io.primerate.internal.files.flac;

/** Says that bytes which began like a frame are not one: they break a rule, or end too early. */
final class BadFrame extends Exception {
  private static final long serialVersionUID = 1;

  /** It has no stack trace, since garbage can cause one every few bytes. */
  private BadFrame() {
    super(null, null, false, false);
  }

  static void unless(boolean valid) throws BadFrame {
    if (!valid) {
      throw new BadFrame();
    }
  }
}
