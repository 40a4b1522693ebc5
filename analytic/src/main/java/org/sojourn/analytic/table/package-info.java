/** Life tables by formula. */
package org.sojourn.analytic.table;
