/** Rates of fertility and reproduction, and parity progression. */
package org.sojourn.analytic.internal.fertility;
