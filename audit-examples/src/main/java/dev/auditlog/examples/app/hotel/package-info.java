/** Hotel management for many organisations, with trails and statistics. */
@NullMarked
package dev.auditlog.examples.app.hotel;

import org.jspecify.annotations.NullMarked;
