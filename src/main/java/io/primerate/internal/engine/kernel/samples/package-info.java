/** The plain loops that turn each sample format into floats or doubles, and back. */
@NullMarked
package io.primerate.internal.engine.kernel.samples;

import org.jspecify.annotations.NullMarked;
