/** Where a run's long computations are done: here, with their progress saved, or on a cluster. */
package org.sojourn.io.internal.work;
