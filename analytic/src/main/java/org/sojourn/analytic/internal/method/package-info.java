/** The ways to construct a life table. Not for outside programs: it may change in any release. */
package org.sojourn.analytic.internal.method;
