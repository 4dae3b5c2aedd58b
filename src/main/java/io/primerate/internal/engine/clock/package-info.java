/**
 * Audio on its way between two threads, of which the reading one must never wait. {@link
 * JitterBuffer} serves a writer that follows a clock of its own, and {@link ClickFreeReader} one
 * that writes in bursts.
 */
@NullMarked
package io.primerate.internal.engine.clock;

import org.jspecify.annotations.NullMarked;
