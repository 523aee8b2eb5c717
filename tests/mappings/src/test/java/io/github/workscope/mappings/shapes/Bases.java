package io.github.workscope.mappings.shapes;

import io.github.workscope.mappings.Labelled;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.Version;
import java.util.UUID;

/** The superclasses that give entities their label, version and id. */
public final class Bases {
    private Bases() {}

    @MappedSuperclass
    public abstract static class Named implements Labelled, Comparable<Labelled> {
        String label;
        String name;

        @Override
        public String label() {
            return label;
        }

        @Override
        public int compareTo(Labelled other) {
            return label().compareTo(other.label());
        }
    }

    /** Unversioned variants load this class without its field. */
    @MappedSuperclass
    public abstract static class Versioned extends Named {
        @Version
        Long version;
    }

    @MappedSuperclass
    public abstract static class IdentityId extends Versioned {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;
    }

    @MappedSuperclass
    public abstract static class SequenceId extends Versioned {
        @Id
        @GeneratedValue(generator = "row_ids")
        @SequenceGenerator(name = "row_ids", sequenceName = "row_ids", initialValue = 1000)
        Long id;
    }

    @MappedSuperclass
    public abstract static class UuidId extends Versioned {
        @Id
        @GeneratedValue(strategy = GenerationType.UUID)
        UUID id;
    }

    @MappedSuperclass
    public abstract static class AssignedId extends Versioned {
        @Id
        Long id;

        @Override
        public void identify(long serial) {
            id = serial;
        }
    }

    /** Has no version in any variant. */
    @MappedSuperclass
    public abstract static class Versionless extends Named {
        @Id
        Long id;

        @Override
        public void identify(long serial) {
            id = serial;
        }
    }
}
