/** The context of a servlet request. Not API. */
@NullMarked
package dev.auditlog.spring.internal.web;

import org.jspecify.annotations.NullMarked;
