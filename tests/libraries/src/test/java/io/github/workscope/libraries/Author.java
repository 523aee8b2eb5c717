package io.github.workscope.libraries;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.hibernate.search.mapper.pojo.mapping.definition.annotation.KeywordField;

/** It has no index of its own, but its name is part of each of its articles' documents. */
@Entity
class Author {

    @Id
    String id = UUID.randomUUID().toString();

    @KeywordField
    String name = "loaded";

    @OneToMany(mappedBy = "author")
    List<Article> articles = new ArrayList<>();
}
