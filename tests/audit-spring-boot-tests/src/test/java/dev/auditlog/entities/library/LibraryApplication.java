package dev.auditlog.entities.library;

import org.springframework.boot.autoconfigure.SpringBootApplication;

/** An application on Spring Data, with no audit code. */
@SpringBootApplication
public class LibraryApplication {}
