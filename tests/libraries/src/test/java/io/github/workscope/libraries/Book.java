package io.github.workscope.libraries;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Version;
import java.util.UUID;

@Entity
class Book {

    @Id
    String id = UUID.randomUUID().toString();

    @Version
    Long version;

    String title = "loaded";
}
