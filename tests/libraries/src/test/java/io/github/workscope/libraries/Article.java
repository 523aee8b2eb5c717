package io.github.workscope.libraries;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Version;
import java.util.UUID;
import org.hibernate.search.mapper.pojo.mapping.definition.annotation.Indexed;
import org.hibernate.search.mapper.pojo.mapping.definition.annotation.IndexedEmbedded;
import org.hibernate.search.mapper.pojo.mapping.definition.annotation.KeywordField;

@Entity
@Indexed
class Article {

    @Id
    String id = UUID.randomUUID().toString();

    @Version
    Long version;

    @KeywordField
    String title = "loaded";

    @ManyToOne
    @IndexedEmbedded
    Author author;
}
