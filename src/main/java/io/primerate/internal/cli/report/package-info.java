/** What the design command measures, prints and draws. */
@NullMarked
package io.primerate.internal.cli.report;

import org.jspecify.annotations.NullMarked;
