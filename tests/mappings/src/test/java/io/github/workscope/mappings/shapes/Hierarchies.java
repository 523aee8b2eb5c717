package io.github.workscope.mappings.shapes;

import static jakarta.persistence.CascadeType.ALL;
import static jakarta.persistence.FetchType.LAZY;

import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.SecondaryTable;
import java.util.List;
import java.util.Set;

/** Inheritance and secondary tables. */
final class Hierarchies {
    private Hierarchies() {}

    interface SingleTable {
        @Entity
        class Root extends Row {
            @ManyToOne(fetch = LAZY)
            Root peer;
        }

        @Entity
        class Car extends Root {
            Integer doors;

            @ElementCollection
            Set<String> extras;
        }

        @Entity
        class Bike extends Root {
            Integer gears;
        }
    }

    interface Joined {
        @Entity
        @Inheritance(strategy = InheritanceType.JOINED)
        class Root extends Row {
            @ManyToOne(fetch = LAZY)
            Root peer;
        }

        @Entity
        class Car extends Root {
            Integer doors;

            @ElementCollection
            Set<String> extras;
        }

        @Entity
        class Bike extends Root {
            Integer gears;
        }
    }

    /** This strategy cannot have IDENTITY ids. */
    interface TablePerClass {
        @Entity
        @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
        class Root extends Bases.SequenceId {}

        @Entity
        class Car extends Root {
            Integer doors;
        }

        @Entity
        class Driver extends Row {
            @ManyToOne(fetch = LAZY)
            Root vehicle;
        }
    }

    interface JoinedChildren {
        @Entity
        class Root extends Row {
            @OneToMany(mappedBy = "root", cascade = ALL, orphanRemoval = true)
            List<Payment> payments;
        }

        @Entity
        @Inheritance(strategy = InheritanceType.JOINED)
        abstract class Payment extends Row {
            @ManyToOne(fetch = LAZY)
            Root root;
        }

        @Entity
        class Card extends Payment {
            String holder;
        }

        @Entity
        class Cash extends Payment {
            Integer coins;
        }
    }

    interface Secondary {
        @Entity
        @SecondaryTable(name = "secondary_extra")
        class Root extends Row {
            @Column(table = "secondary_extra")
            String story;

            @Column(table = "secondary_extra")
            Integer pages;
        }
    }
}
