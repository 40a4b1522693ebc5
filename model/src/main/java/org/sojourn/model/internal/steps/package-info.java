/** Lives that go by transition probabilities from one age to the next, and not by forces. */
package org.sojourn.model.internal.steps;
