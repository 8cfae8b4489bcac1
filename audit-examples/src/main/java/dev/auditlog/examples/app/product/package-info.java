/** What the viewer, the error pages and the sample data need to know of each product. */
@NullMarked
package dev.auditlog.examples.app.product;

import org.jspecify.annotations.NullMarked;
