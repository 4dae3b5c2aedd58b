/** Streaming stages behind one small interface. */
@NullMarked
package io.primerate.internal.engine.stage;

import org.jspecify.annotations.NullMarked;
