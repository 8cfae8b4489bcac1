/** What all the APIs share: errors, the form of times, and a limit on bodies. */
@NullMarked
package dev.auditlog.examples.app.web;

import org.jspecify.annotations.NullMarked;
