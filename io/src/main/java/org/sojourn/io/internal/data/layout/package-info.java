/** The layouts in which tables are published, each made into a long table. Not for outside programs: it may change in any release. */
package org.sojourn.io.internal.data.layout;
