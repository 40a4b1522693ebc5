/** A difference between two expectancies, split by age and transition. */
package org.sojourn.analytic.internal.decomposition;
