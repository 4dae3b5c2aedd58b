package io.primerate.internal.engine.design;

/** A specification that cannot be met, with the reason. */
public final class DesignException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** The reason is written for the user who chose the options. */
  public DesignException(String reason) {
    super(reason);
  }
}
