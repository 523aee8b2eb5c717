package io.github.workscope.mappings.shapes;

import static jakarta.persistence.CascadeType.ALL;
import static jakarta.persistence.FetchType.LAZY;

import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Composite and derived ids. */
final class Keys {
    private Keys() {}

    @Embeddable
    public record Code(Long series, Long serial) implements Serializable {}

    interface EmbeddedKey {
        @Entity
        class Root extends Bases.Versioned {
            @EmbeddedId
            Code code;

            @OneToMany(mappedBy = "root", cascade = ALL, orphanRemoval = true)
            List<Child> children;

            @ElementCollection
            Set<String> words;

            @Override
            public void identify(long serial) {
                code = new Code(1L, serial);
            }
        }

        @Entity
        class Child extends Row {
            @ManyToOne(fetch = LAZY)
            Root root;
        }
    }

    interface ClassKey {
        @Entity
        class Root extends Row {
            @ManyToMany
            Set<Target> targets;

            @ManyToOne(fetch = LAZY)
            Target target;
        }

        record Key(Long series, Long serial) implements Serializable {}

        @Entity
        @IdClass(Key.class)
        class Target extends Bases.Versioned {
            @Id
            Long series;

            @Id
            Long serial;

            @Override
            public void identify(long number) {
                series = 1L;
                serial = number;
            }
        }
    }

    interface ClassKeyChild {
        @Entity
        class Root extends Row {
            @OneToMany(mappedBy = "root", cascade = ALL, orphanRemoval = true)
            List<Child> children;
        }

        class Key implements Serializable {
            RowId root;
            Long serial;

            @Override
            public boolean equals(Object other) {
                return other instanceof Key key && Objects.equals(root, key.root) && Objects.equals(serial, key.serial);
            }

            @Override
            public int hashCode() {
                return Objects.hashCode(serial);
            }
        }

        @Entity
        @IdClass(Key.class)
        class Child extends Bases.Versioned {
            @Id
            @ManyToOne(fetch = LAZY)
            Root root;

            @Id
            Long serial;

            @Override
            public void identify(long number) {
                serial = number;
            }
        }
    }

    interface MapsIdChild {
        @Entity
        class Root extends Row {
            @OneToMany(mappedBy = "root", cascade = ALL, orphanRemoval = true)
            Set<Child> children;
        }

        @Embeddable
        class Key implements Serializable {
            RowId rootId;
            Long serial;

            @Override
            public boolean equals(Object other) {
                return other instanceof Key key
                        && Objects.equals(rootId, key.rootId)
                        && Objects.equals(serial, key.serial);
            }

            @Override
            public int hashCode() {
                return Objects.hashCode(serial);
            }
        }

        @Entity
        class Child extends Bases.Versioned {
            @EmbeddedId
            Key id;

            @MapsId("rootId")
            @ManyToOne(fetch = LAZY)
            Root root;

            @Override
            public void identify(long serial) {
                id = new Key();
                id.serial = serial;
            }
        }
    }

    interface MapsIdOneToOne {
        @Entity
        class Root extends Row {
            @OneToOne(mappedBy = "root", cascade = ALL, orphanRemoval = true)
            Detail detail;
        }

        @Entity
        class Detail extends Bases.Versioned {
            @Id
            RowId id;

            @MapsId
            @OneToOne(fetch = LAZY)
            Root root;
        }
    }

    interface MapsIdOneWay {
        @Entity
        class Root extends Row {}

        @Entity
        class Detail extends Bases.Versioned {
            @Id
            RowId id;

            @MapsId
            @OneToOne(fetch = LAZY)
            Root root;
        }
    }
}
