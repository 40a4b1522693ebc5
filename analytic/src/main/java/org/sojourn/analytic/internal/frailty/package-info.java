/** Baseline forces under which people who differ for life keep, together, the rates that were given. */
package org.sojourn.analytic.internal.frailty;
