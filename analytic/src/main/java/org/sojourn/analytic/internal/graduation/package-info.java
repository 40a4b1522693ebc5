/** Grouped counts to single ages, and indexes of age heaping. */
package org.sojourn.analytic.internal.graduation;
