/** Multiregional cohort-component projection, after Buettner and Muenz (2018) and Smith (1992), chapters 8 and 9. */
package org.sojourn.analytic.internal.projection;
