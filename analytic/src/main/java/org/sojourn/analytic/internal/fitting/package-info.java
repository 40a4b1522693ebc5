/** Laws, regressions and relational models fitted to counts. */
package org.sojourn.analytic.internal.fitting;
