/** Judges a life table by simulated lives. */
package org.sojourn.validate;
