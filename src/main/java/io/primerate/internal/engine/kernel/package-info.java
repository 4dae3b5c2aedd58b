/** What the inner loops have in common, and the choice among them. */
@NullMarked
package io.primerate.internal.engine.kernel;

import org.jspecify.annotations.NullMarked;
