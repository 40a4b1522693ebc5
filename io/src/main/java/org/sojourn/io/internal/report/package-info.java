/** report.html: what a run found, cut to the size of a page. The scripts that draw it are this package's resources. */
package org.sojourn.io.internal.report;
