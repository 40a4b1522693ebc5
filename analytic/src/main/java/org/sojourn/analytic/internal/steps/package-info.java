/** Exact figures of lives that go step by step. */
package org.sojourn.analytic.internal.steps;
