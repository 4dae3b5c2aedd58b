/**
 * Kernels on the Vector API, which give the same bits as the plain ones. Start at {@link
 * VectorKernels}. Code outside this package only ever loads them by name, since the API's module
 * may be absent. A <i>lane</i> is one element of a vector, and a <i>round</i> is one pass through a
 * loop's body. Vectors are cast to their exact class throughout, since C2 may otherwise leave them
 * boxed.
 */
@NullMarked
package io.primerate.internal.engine.kernel.vector;

import org.jspecify.annotations.NullMarked;
