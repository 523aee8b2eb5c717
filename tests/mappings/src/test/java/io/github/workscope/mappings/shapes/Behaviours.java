package io.github.workscope.mappings.shapes;

import static jakarta.persistence.CascadeType.ALL;
import static jakarta.persistence.CascadeType.MERGE;
import static jakarta.persistence.CascadeType.PERSIST;
import static jakarta.persistence.FetchType.LAZY;

import io.github.workscope.mappings.Hints.Derived;
import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PostLoad;
import jakarta.persistence.PrePersist;
import jakarta.persistence.PreUpdate;
import jakarta.persistence.Transient;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.hibernate.annotations.DynamicUpdate;
import org.hibernate.annotations.OptimisticLock;
import org.hibernate.annotations.OptimisticLockType;
import org.hibernate.annotations.OptimisticLocking;

/** Ways of locking, accessors that do more than access, and callbacks. */
final class Behaviours {
    private Behaviours() {}

    interface LockDirty {
        @Entity
        @DynamicUpdate
        @OptimisticLocking(type = OptimisticLockType.DIRTY)
        class Root extends Bases.Versionless {
            Integer amount;
        }
    }

    interface LockAll {
        @Entity
        @DynamicUpdate
        @OptimisticLocking(type = OptimisticLockType.ALL)
        class Root extends Bases.Versionless {
            Integer amount;

            @ElementCollection
            Set<String> words;
        }
    }

    interface LockExcluded {
        @Entity
        class Root extends Row {
            @OptimisticLock(excluded = true)
            Integer visits;
        }
    }

    interface DynamicUpdates {
        @Entity
        @DynamicUpdate
        class Root extends Row {
            Integer amount;
            String note;
        }
    }

    interface UnmodifiableGetter {
        @Entity
        class Root extends Row {
            Set<String> words;

            @Access(AccessType.PROPERTY)
            @ElementCollection
            public Set<String> getWords() {
                return words == null ? null : Collections.unmodifiableSet(words);
            }

            public void setWords(Set<String> words) {
                this.words = words;
            }
        }
    }

    interface UnmodifiableChildren {
        @Entity
        class Root extends Row {
            List<Child> children;

            @Access(AccessType.PROPERTY)
            @OneToMany(mappedBy = "root", cascade = ALL)
            public List<Child> getChildren() {
                return children == null ? null : Collections.unmodifiableList(children);
            }

            public void setChildren(List<Child> children) {
                this.children = children;
            }
        }

        @Entity
        class Child extends Row {
            @ManyToOne(fetch = LAZY)
            Root root;
        }
    }

    interface UnmodifiableValue {
        @Entity
        class Root extends Row {
            List<String> words;

            @Access(AccessType.PROPERTY)
            @Convert(converter = Columns.Commas.class)
            public List<String> getWords() {
                return words == null ? null : Collections.unmodifiableList(words);
            }

            public void setWords(List<String> words) {
                this.words = words;
            }
        }
    }

    interface DefensiveGetter {
        @Entity
        class Root extends Row {
            Date moment;

            @Access(AccessType.PROPERTY)
            public Date getMoment() {
                return moment == null ? null : new Date(moment.getTime());
            }

            public void setMoment(Date moment) {
                this.moment = moment == null ? null : new Date(moment.getTime());
            }
        }
    }

    interface PropertyChildren {
        @Entity
        class Root extends Row {
            List<Child> children;

            @Access(AccessType.PROPERTY)
            @OneToMany(mappedBy = "root", cascade = ALL, orphanRemoval = true)
            public List<Child> getChildren() {
                return children;
            }

            public void setChildren(List<Child> children) {
                this.children = children;
            }
        }

        @Entity
        class Child extends Row {
            @ManyToOne(fetch = LAZY)
            Root root;
        }
    }

    interface CascadeToGetters {
        @Entity
        class Root extends Row {
            @ManyToOne(
                    fetch = LAZY,
                    cascade = {PERSIST, MERGE})
            Target target;
        }

        @Entity
        class Target extends Row {
            Set<String> words;

            @Access(AccessType.PROPERTY)
            @ElementCollection
            public Set<String> getWords() {
                return words;
            }

            public void setWords(Set<String> words) {
                this.words = words;
            }
        }
    }

    interface PackingCallbacks {
        @Entity
        class Root extends Row {
            String packed;

            @Transient
            String unpacked;

            void editPacked(String value) {
                packed = value;
                unpacked = value;
            }

            @PostLoad
            @PrePersist
            void unpack() {
                unpacked = packed;
            }

            @PreUpdate
            void pack() {
                packed = unpacked;
            }
        }
    }

    interface DerivingCallbacks {
        @Entity
        class Root extends Row {
            String title;

            @Derived
            String slug;

            @PrePersist
            @PreUpdate
            void derive() {
                slug = title == null ? null : title.toUpperCase(Locale.ROOT);
            }
        }
    }
}
