/** What the readers of all formats share. */
package org.saverct.read.common;
