/** Headless Chromium. A module that uses it brings Selenium. */
@NullMarked
package dev.auditlog.testbed.browser;

import org.jspecify.annotations.NullMarked;
