/** Sampling error by formula. Not for outside programs: it may change in any release. */
package org.sojourn.analytic.internal.variance;
