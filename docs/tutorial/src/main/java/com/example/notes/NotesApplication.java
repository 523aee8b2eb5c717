package com.example.notes;

import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

@SpringBootApplication
public class NotesApplication {

    public static void main(String[] args) {
        SpringApplication.run(NotesApplication.class, args);
    }

    @Bean
    ApplicationRunner firstNote(Notes notes) {
        return args -> {
            if (notes.count() == 0) {
                notes.save(new Note("Buy milk"));
            }
        };
    }
}
