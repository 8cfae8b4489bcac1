/** Made-up entries for the first start. Nothing here is worth copying into a product. */
@NullMarked
package dev.auditlog.examples.app.samples;

import org.jspecify.annotations.NullMarked;
