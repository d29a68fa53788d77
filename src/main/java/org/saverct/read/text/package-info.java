/** Tables and lists, as people and spreadsheets save them. */
package org.saverct.read.text;
