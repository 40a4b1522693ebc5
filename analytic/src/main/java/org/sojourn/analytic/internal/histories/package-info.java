/** Estimates from the spells of real people. Not for outside programs: it may change in any release. */
package org.sojourn.analytic.internal.histories;
