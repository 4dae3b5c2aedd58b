/**
 * The choice between the plain and the vector kernels. Callers only use {@link Kernels}. The rest
 * loads the Vector API, and changes over to it once that measures faster.
 */
@NullMarked
package io.primerate.internal.engine.kernel.choice;

import org.jspecify.annotations.NullMarked;
