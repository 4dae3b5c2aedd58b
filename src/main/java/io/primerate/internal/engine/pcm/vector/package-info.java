/** The commonest sample formats on the Vector API. Nothing here is loaded without it. */
@NullMarked
package io.primerate.internal.engine.pcm.vector;

import org.jspecify.annotations.NullMarked;
