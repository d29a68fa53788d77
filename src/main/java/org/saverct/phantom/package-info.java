/** The objects that are scanned: built-in phantoms, and images fitted into the field of view. */
package org.saverct.phantom;
