/** Streaming stages behind one small interface. */
@NullMarked
package io.primerate.internal.stage;

import org.jspecify.annotations.NullMarked;
