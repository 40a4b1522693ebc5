/** What a life table is made from, and the table of results. */
package org.sojourn.model;
