package io.github.workscope.sample;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** Starts the sample. */
@SpringBootApplication(proxyBeanMethods = false)
public final class TodoApplication {

    private TodoApplication() {}

    public static void main(String[] args) {
        SpringApplication.run(TodoApplication.class, args);
    }
}
