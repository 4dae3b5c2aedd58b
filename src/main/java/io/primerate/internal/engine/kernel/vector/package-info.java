/** Loops on the Vector API. They are only ever loaded by name, since that module may be absent. */
@NullMarked
package io.primerate.internal.engine.kernel.vector;

import org.jspecify.annotations.NullMarked;
