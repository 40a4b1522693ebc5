package org.sojourn.model;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks what is public only for Sojourn's own modules. Like the packages named internal, it may change in any release. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
public @interface Internal {}
