/** What a population projection starts from and what it finds, for formula and simulation alike. */
package org.sojourn.model.internal.population;
