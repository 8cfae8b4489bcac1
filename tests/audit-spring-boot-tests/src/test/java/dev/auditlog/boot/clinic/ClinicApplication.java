package dev.auditlog.boot.clinic;

import org.springframework.boot.autoconfigure.SpringBootApplication;

/**
 * An ordinary application with web pages and JPA, for tests as its own developers would write them.
 */
@SpringBootApplication
public class ClinicApplication {}
