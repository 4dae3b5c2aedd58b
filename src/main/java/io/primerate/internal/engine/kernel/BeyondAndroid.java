package io.primerate.internal.engine.kernel;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks code that uses what Android's API level 24 lacks, and is never reached there or catches the
 * {@link LinkageError}. The build's check of the core passes over it.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface BeyondAndroid {}
