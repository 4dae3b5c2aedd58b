/** A Spark job on Primerate's file API. */
@NullMarked
package io.primerate.examples.spark;

import org.jspecify.annotations.NullMarked;
