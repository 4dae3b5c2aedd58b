/** Specification to coefficients: pure mathematics, no state. */
@NullMarked
package io.primerate.internal.engine.design;

import org.jspecify.annotations.NullMarked;
