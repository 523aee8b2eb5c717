package io.github.workscope.mappings.shapes;

import static jakarta.persistence.CascadeType.ALL;
import static jakarta.persistence.FetchType.LAZY;

import io.github.workscope.mappings.Hints.Hidden;
import io.github.workscope.mappings.Hints.Unfiltered;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.List;
import java.util.Set;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.annotations.SoftDelete;

/** Rows that are stored and that Hibernate does not show. */
final class Visibility {
    private Visibility() {}

    interface SoftDeleted {
        @Entity
        @SoftDelete
        class Root extends Row {
            @OneToMany(mappedBy = "root", cascade = ALL, orphanRemoval = true)
            List<Child> children;
        }

        @Entity
        @SoftDelete
        class Child extends Row {
            @ManyToOne
            Root root;
        }
    }

    interface SoftDeletedElements {
        @Entity
        @SoftDelete
        class Root extends Row {
            @ElementCollection
            @SoftDelete
            List<String> words;
        }
    }

    interface RestrictedChildren {
        @Entity
        class Root extends Row {
            @OneToMany(mappedBy = "root", cascade = ALL, orphanRemoval = true)
            List<Child> children;
        }

        @Entity
        @SQLRestriction("hidden = false")
        class Child extends Row {
            @ManyToOne(fetch = LAZY)
            Root root;

            @Hidden
            boolean hidden;
        }
    }

    interface RestrictedTags {
        @Entity
        class Root extends Row {
            @ManyToMany
            Set<Tag> tags;
        }

        @Entity
        @SQLRestriction("hidden = false")
        class Tag extends Row {
            @Hidden
            boolean hidden;
        }
    }

    interface FilteredTags {
        @Entity
        class Root extends Row {
            @ManyToMany
            @Filter(name = "shown")
            Set<Tag> tags;
        }

        @Entity
        @FilterDef(name = "shown", defaultCondition = "hidden = false", autoEnabled = true)
        @Filter(name = "shown")
        class Tag extends Row {
            @Hidden
            boolean hidden;
        }
    }

    @Unfiltered("current")
    interface FilterDisabled {
        @Entity
        @FilterDef(name = "current", defaultCondition = "archived = false", autoEnabled = true, applyToLoadByKey = true)
        @Filter(name = "current")
        class Root extends Row {
            boolean archived;
        }
    }
}
