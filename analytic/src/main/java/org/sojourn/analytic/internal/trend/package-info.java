/** Rates carried into the future along their past trends. */
package org.sojourn.analytic.internal.trend;
