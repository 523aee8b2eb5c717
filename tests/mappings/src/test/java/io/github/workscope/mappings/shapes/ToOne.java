package io.github.workscope.mappings.shapes;

import static jakarta.persistence.CascadeType.ALL;
import static jakarta.persistence.CascadeType.MERGE;
import static jakarta.persistence.CascadeType.PERSIST;
import static jakarta.persistence.FetchType.LAZY;

import io.github.workscope.mappings.Hints.Derived;
import io.github.workscope.mappings.Labelled;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToOne;
import jakarta.persistence.PrePersist;
import org.hibernate.annotations.Any;
import org.hibernate.annotations.AnyDiscriminatorValue;
import org.hibernate.annotations.AnyKeyJavaClass;
import org.hibernate.annotations.NaturalId;

/** Many-to-one and one-to-one associations. */
final class ToOne {
    private ToOne() {}

    interface ManyToOneEager {
        @Entity
        class Root extends Row {
            @ManyToOne
            Target target;
        }

        @Entity
        class Target extends Row {}
    }

    interface ManyToOneLazy {
        @Entity
        class Root extends Row {
            @ManyToOne(fetch = LAZY)
            Target target;

            @ManyToOne(fetch = LAZY)
            Target spare;
        }

        @Entity
        class Target extends Row {}
    }

    interface ManyToOneCascading {
        @Entity
        class Root extends Row {
            @ManyToOne(
                    fetch = LAZY,
                    cascade = {PERSIST, MERGE})
            Target target;
        }

        @Entity
        class Target extends Row {}
    }

    interface ManyToOneRequired {
        @Entity
        class Root extends Row {
            @ManyToOne(fetch = LAZY, optional = false)
            Target target;
        }

        @Entity
        class Target extends Row {}
    }

    interface ManyToOneJoinTable {
        @Entity
        class Root extends Row {
            @ManyToOne
            @JoinTable(name = "many_to_one_link")
            Target target;
        }

        @Entity
        class Target extends Row {}
    }

    interface ManyToOneByNaturalKey {
        @Entity
        class Root extends Row {
            @ManyToOne(fetch = LAZY)
            @JoinColumn(referencedColumnName = "code")
            Target target;
        }

        @Entity
        class Target extends Row {
            @Derived
            @NaturalId
            @Column(name = "code")
            String code;

            @PrePersist
            void code() {
                code = label();
            }
        }
    }

    interface OneToOneOneWay {
        @Entity
        class Root extends Row {
            @OneToOne(fetch = LAZY)
            Part part;
        }

        @Entity
        class Part extends Row {}
    }

    interface OneToOneOrphan {
        @Entity
        class Root extends Row {
            @OneToOne(cascade = ALL, orphanRemoval = true)
            Part part;
        }

        @Entity
        class Part extends Row {}
    }

    interface OneToOneBothWays {
        @Entity
        class Root extends Row {
            @OneToOne(fetch = LAZY, cascade = ALL)
            Part part;
        }

        @Entity
        class Part extends Row {
            @OneToOne(mappedBy = "part")
            Root root;
        }
    }

    interface OneToOneInverseOrphan {
        @Entity
        class Root extends Row {
            @OneToOne(mappedBy = "root", cascade = ALL, orphanRemoval = true)
            Part part;
        }

        @Entity
        class Part extends Row {
            @OneToOne(fetch = LAZY)
            Root root;
        }
    }

    interface SelfReference {
        @Entity
        class Root extends Row {
            @ManyToOne(fetch = LAZY)
            Root boss;
        }
    }

    interface Cycle {
        @Entity
        class Root extends Row {
            @ManyToOne(cascade = {PERSIST, MERGE})
            Other other;
        }

        @Entity
        class Other extends Row {
            @ManyToOne(
                    fetch = LAZY,
                    cascade = {PERSIST, MERGE})
            Root root;
        }
    }

    interface AnyTarget {
        @Entity
        class Root extends Row {
            @Any
            @AnyKeyJavaClass(RowId.class)
            @AnyDiscriminatorValue(discriminator = "cat", entity = Cat.class)
            @AnyDiscriminatorValue(discriminator = "dog", entity = Dog.class)
            @Column(name = "pet_kind")
            @JoinColumn(name = "pet_id")
            Pet pet;
        }

        interface Pet extends Labelled {}

        @Entity
        class Cat extends Row implements Pet {}

        @Entity
        class Dog extends Row implements Pet {}
    }
}
