/** An example of a fast-decision rule. */
package org.example.rule;
