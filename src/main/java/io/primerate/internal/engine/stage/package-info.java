/**
 * Runs the designed filters over a stream. Start at {@link Pipeline}, a chain of {@link Stage}s
 * with a {@link Window} of buffered frames before and after each; {@link HalfBandStage} and {@link
 * NOverTwoStage} are the paper's H1 and H2.
 *
 * <p>Frames are numbered from the start of the stream, and an <i>end</i> is the number after the
 * last frame. A <i>branch</i> is the subset of a filter's taps that computes one output, and a
 * <i>period</i> is the run of outputs after which the branches repeat. A window deals its frames
 * out in turn to <i>rows</i>, such as the even frames to one and the odd frames to another, and a
 * <i>column</i> is one frame from each row.
 */
@NullMarked
package io.primerate.internal.engine.stage;

import org.jspecify.annotations.NullMarked;
