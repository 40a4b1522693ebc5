/** Standardized rates, and the split of a difference between crude ones. */
package org.sojourn.analytic.internal.standard;
