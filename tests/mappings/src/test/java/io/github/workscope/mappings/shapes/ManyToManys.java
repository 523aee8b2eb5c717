package io.github.workscope.mappings.shapes;

import static jakarta.persistence.CascadeType.MERGE;
import static jakarta.persistence.CascadeType.PERSIST;

import io.github.workscope.mappings.Labelled;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.OrderColumn;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import org.hibernate.annotations.AnyDiscriminatorValue;
import org.hibernate.annotations.AnyKeyJavaClass;
import org.hibernate.annotations.CollectionId;
import org.hibernate.annotations.CollectionIdJdbcTypeCode;
import org.hibernate.annotations.ManyToAny;
import org.hibernate.annotations.SortNatural;
import org.hibernate.type.SqlTypes;

/** Many-to-many associations. */
final class ManyToManys {
    private ManyToManys() {}

    interface TagSet {
        @Entity
        class Root extends Row {
            @ManyToMany
            Set<Tag> tags;
        }

        @Entity
        class Tag extends Row {}
    }

    interface TagBag {
        @Entity
        class Root extends Row {
            @ManyToMany(cascade = {PERSIST, MERGE})
            List<Tag> tags;
        }

        @Entity
        class Tag extends Row {}
    }

    interface TagsBothWays {
        @Entity
        class Root extends Row {
            @ManyToMany(cascade = {PERSIST, MERGE})
            Set<Tag> tags;
        }

        @Entity
        class Tag extends Row {
            @ManyToMany(mappedBy = "tags")
            Set<Root> roots;
        }
    }

    interface TagList {
        @Entity
        class Root extends Row {
            @ManyToMany
            @OrderColumn
            List<Tag> tags;
        }

        @Entity
        class Tag extends Row {}
    }

    interface TagsSorted {
        @Entity
        class Root extends Row {
            @ManyToMany
            @SortNatural
            SortedSet<Tag> tags;
        }

        @Entity
        class Tag extends Row {}
    }

    interface TagMap {
        @Entity
        class Root extends Row {
            @ManyToMany
            @MapKeyColumn(name = "slot")
            Map<String, Tag> tags;
        }

        @Entity
        class Tag extends Row {}
    }

    interface TagIdBag {
        @Entity
        class Root extends Row {
            @ManyToMany
            @CollectionId(column = @Column(name = "unstable_row"), generator = "sequence")
            @CollectionIdJdbcTypeCode(SqlTypes.BIGINT)
            Collection<Tag> tags;
        }

        @Entity
        class Tag extends Row {}
    }

    interface TagsEqualByKey {
        @Entity
        class Root extends Row {
            @ManyToMany(cascade = {PERSIST, MERGE})
            Set<Tag> tags;
        }

        @Entity
        class Tag extends Row {
            @Override
            public boolean equals(Object other) {
                return other instanceof Tag tag && Objects.equals(label(), tag.label());
            }

            @Override
            public int hashCode() {
                return Tag.class.getName().hashCode();
            }
        }
    }

    interface Friends {
        @Entity
        class Root extends Row {
            @ManyToMany
            Set<Root> follows;

            @ManyToMany(mappedBy = "follows")
            Set<Root> followers;
        }
    }

    interface AnyTargets {
        @Entity
        class Root extends Row {
            @ManyToAny
            @AnyKeyJavaClass(RowId.class)
            @AnyDiscriminatorValue(discriminator = "cat", entity = Cat.class)
            @AnyDiscriminatorValue(discriminator = "dog", entity = Dog.class)
            @Column(name = "pet_kind")
            @JoinTable(
                    name = "any_targets_pets",
                    joinColumns = @JoinColumn(name = "root_id"),
                    inverseJoinColumns = @JoinColumn(name = "pet_id"))
            List<Pet> pets;
        }

        interface Pet extends Labelled {}

        @Entity
        class Cat extends Row implements Pet {}

        @Entity
        class Dog extends Row implements Pet {}
    }
}
