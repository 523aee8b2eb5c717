package io.github.workscope.diagnostics.notes;

import org.springframework.boot.autoconfigure.SpringBootApplication;

/** The application that the monitoring and the test support are tried on. */
@SpringBootApplication
class NotesApplication {}
