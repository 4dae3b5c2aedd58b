/** Specification to coefficients: pure mathematics, no state. */
@NullMarked
package io.primerate.internal.design;

import org.jspecify.annotations.NullMarked;
