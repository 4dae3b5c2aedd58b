/** Loops that need no JVM flag, in the shapes that HotSpot's C2 compiler vectorises by itself. */
@NullMarked
package io.primerate.internal.engine.kernel.plain;

import org.jspecify.annotations.NullMarked;
