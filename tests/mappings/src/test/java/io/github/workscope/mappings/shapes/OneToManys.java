package io.github.workscope.mappings.shapes;

import static jakarta.persistence.CascadeType.ALL;
import static jakarta.persistence.FetchType.EAGER;
import static jakarta.persistence.FetchType.LAZY;

import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import org.hibernate.annotations.Fetch;
import org.hibernate.annotations.FetchMode;
import org.hibernate.annotations.OnDelete;
import org.hibernate.annotations.OnDeleteAction;
import org.hibernate.annotations.SortNatural;

/** One-to-many associations, inverse and one-way. */
final class OneToManys {
    private OneToManys() {}

    interface InverseBag {
        @Entity
        class Root extends Row {
            @OneToMany(mappedBy = "root", cascade = ALL, orphanRemoval = true)
            List<Child> children;
        }

        @Entity
        class Child extends Row {
            @ManyToOne(fetch = LAZY)
            Root root;
        }
    }

    interface InverseSetRequired {
        @Entity
        class Root extends Row {
            @OneToMany(mappedBy = "root", cascade = ALL, orphanRemoval = true)
            Set<Child> children;
        }

        @Entity
        class Child extends Row {
            @ManyToOne(optional = false)
            Root root;
        }
    }

    interface InverseNoCascade {
        @Entity
        class Root extends Row {
            @OneToMany(mappedBy = "root")
            Set<Child> children;
        }

        @Entity
        class Child extends Row {
            @ManyToOne(fetch = LAZY)
            Root root;
        }
    }

    interface InverseNoOrphans {
        @Entity
        class Root extends Row {
            @OneToMany(mappedBy = "root", cascade = ALL)
            @OrderBy("name")
            List<Child> children;
        }

        @Entity
        class Child extends Row {
            @ManyToOne(fetch = LAZY)
            Root root;
        }
    }

    interface InverseEager {
        @Entity
        class Root extends Row {
            @OneToMany(mappedBy = "root", cascade = ALL, orphanRemoval = true, fetch = EAGER)
            Set<Child> children;
        }

        @Entity
        class Child extends Row {
            @ManyToOne
            Root root;
        }
    }

    interface InverseSubselect {
        @Entity
        class Root extends Row {
            @OneToMany(mappedBy = "root", cascade = ALL, orphanRemoval = true)
            @Fetch(FetchMode.SUBSELECT)
            Collection<Child> children;
        }

        @Entity
        class Child extends Row {
            @ManyToOne(fetch = LAZY)
            Root root;
        }
    }

    interface InverseOrdered {
        @Entity
        class Root extends Row {
            @OneToMany(mappedBy = "root", cascade = ALL, orphanRemoval = true)
            @OrderColumn
            List<Child> children;
        }

        @Entity
        class Child extends Row {
            @ManyToOne(fetch = LAZY)
            Root root;
        }
    }

    interface InverseSorted {
        @Entity
        class Root extends Row {
            @OneToMany(mappedBy = "root", cascade = ALL, orphanRemoval = true)
            @SortNatural
            SortedSet<Child> children;
        }

        @Entity
        class Child extends Row {
            @ManyToOne(fetch = LAZY)
            Root root;
        }
    }

    interface InverseMap {
        @Entity
        class Root extends Row {
            @OneToMany(mappedBy = "root", cascade = ALL, orphanRemoval = true)
            @MapKey(name = "label")
            Map<String, Child> children;
        }

        @Entity
        class Child extends Row {
            @ManyToOne(fetch = LAZY)
            Root root;
        }
    }

    interface InverseOnDelete {
        @Entity
        class Root extends Row {
            @OneToMany(mappedBy = "root", cascade = ALL, orphanRemoval = true)
            @OnDelete(action = OnDeleteAction.CASCADE)
            List<Child> children;
        }

        @Entity
        class Child extends Row {
            @ManyToOne(fetch = LAZY)
            Root root;
        }
    }

    interface OneWaySet {
        @Entity
        class Root extends Row {
            @OneToMany(cascade = ALL, orphanRemoval = true)
            @JoinColumn(name = "root_id")
            Set<Child> children;
        }

        @Entity
        class Child extends Row {}
    }

    interface OneWayNoCascade {
        @Entity
        class Root extends Row {
            @OneToMany
            @JoinColumn(name = "root_id")
            List<Child> children;
        }

        @Entity
        class Child extends Row {}
    }

    interface OneWayOrdered {
        @Entity
        class Root extends Row {
            @OneToMany(cascade = ALL, orphanRemoval = true)
            @JoinColumn(name = "root_id")
            @OrderColumn
            List<Child> children;
        }

        @Entity
        class Child extends Row {}
    }

    interface OneWayRequired {
        @Entity
        class Root extends Row {
            @OneToMany(cascade = ALL, orphanRemoval = true)
            @JoinColumn(name = "root_id", nullable = false)
            List<Child> children;
        }

        @Entity
        class Child extends Row {}
    }

    interface OneWayRequiredOrdered {
        @Entity
        class Root extends Row {
            @OneToMany(cascade = ALL, orphanRemoval = true)
            @JoinColumn(name = "root_id", nullable = false)
            @OrderColumn
            List<Child> children;
        }

        @Entity
        class Child extends Row {}
    }

    interface OneWayMap {
        @Entity
        class Root extends Row {
            @OneToMany(cascade = ALL, orphanRemoval = true)
            @JoinColumn(name = "root_id")
            @MapKeyColumn(name = "slot", nullable = true)
            Map<String, Child> children;
        }

        @Entity
        class Child extends Row {}
    }

    interface OneWayArray {
        @Entity
        class Root extends Row {
            @OneToMany(cascade = ALL)
            @JoinColumn(name = "root_id")
            @OrderColumn
            Child[] children;
        }

        @Entity
        class Child extends Row {}
    }

    interface JoinTableSet {
        @Entity
        class Root extends Row {
            @OneToMany(cascade = ALL, orphanRemoval = true)
            Set<Child> children;
        }

        @Entity
        class Child extends Row {}
    }

    interface JoinTableBag {
        @Entity
        class Root extends Row {
            @OneToMany(cascade = ALL)
            List<Child> children;
        }

        @Entity
        class Child extends Row {}
    }

    interface ThreeLevels {
        @Entity
        class Root extends Row {
            @OneToMany(mappedBy = "root", cascade = ALL, orphanRemoval = true)
            List<Child> children;
        }

        @Entity
        class Child extends Row {
            @ManyToOne(fetch = LAZY, optional = false)
            Root root;

            @OneToMany(mappedBy = "child", cascade = ALL, orphanRemoval = true)
            Set<Leaf> leaves;
        }

        @Entity
        class Leaf extends Row {
            @ManyToOne(fetch = LAZY, optional = false)
            Child child;
        }
    }

    interface ChildWithElements {
        @Entity
        class Root extends Row {
            @OneToMany(mappedBy = "root", cascade = ALL, orphanRemoval = true)
            List<Child> children;
        }

        @Entity
        class Child extends Row {
            @ManyToOne(fetch = LAZY)
            Root root;

            @ElementCollection
            Set<String> words;
        }
    }

    interface Tree {
        @Entity
        class Root extends Row {
            @ManyToOne(fetch = LAZY)
            Root parent;

            @OneToMany(mappedBy = "parent", cascade = ALL, orphanRemoval = true)
            List<Root> children;
        }
    }

    interface FavouriteChild {
        @Entity
        class Root extends Row {
            @OneToMany(mappedBy = "root", cascade = ALL, orphanRemoval = true)
            Set<Child> children;

            @ManyToOne(fetch = LAZY)
            Child favourite;
        }

        @Entity
        class Child extends Row {
            @ManyToOne(fetch = LAZY)
            Root root;
        }
    }

    interface UniqueLines {
        @Entity
        class Root extends Row {
            @OneToMany(mappedBy = "root", cascade = ALL, orphanRemoval = true)
            List<Line> items;
        }

        @Entity
        @Table(uniqueConstraints = @UniqueConstraint(columnNames = {"root_id", "product_id"}))
        class Line extends Row {
            @ManyToOne(fetch = LAZY, optional = false)
            @JoinColumn(name = "root_id", updatable = false)
            Root root;

            @ManyToOne(fetch = LAZY, optional = false)
            @JoinColumn(name = "product_id", updatable = false)
            Product product;
        }

        @Entity
        class Product extends Row {}
    }
}
