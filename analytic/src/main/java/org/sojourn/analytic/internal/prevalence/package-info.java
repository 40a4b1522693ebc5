/** Expectancies from the shares of people in a state, where nobody is seen to move. */
package org.sojourn.analytic.internal.prevalence;
