/** The inner loops, and the choice among them. */
@NullMarked
package io.primerate.internal.kernel;

import org.jspecify.annotations.NullMarked;
