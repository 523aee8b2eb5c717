package io.github.workscope.mappings.shapes;

import static jakarta.persistence.CascadeType.ALL;
import static jakarta.persistence.FetchType.LAZY;

import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.math.BigDecimal;
import java.util.Date;
import java.util.List;
import java.util.Set;

/** Embedded values. */
final class Embeddables {
    private Embeddables() {}

    @Embeddable
    public static class Address {
        String city;
        String street;
    }

    interface Flat {
        @Entity
        class Root extends Row {
            Address address;
        }
    }

    interface Twice {
        @Entity
        class Root extends Row {
            Address home;

            @AttributeOverride(name = "city", column = @Column(name = "work_city"))
            @AttributeOverride(name = "street", column = @Column(name = "work_street"))
            Address work;
        }
    }

    interface Nested {
        @Entity
        class Root extends Row {
            Contact contact;
        }

        @Embeddable
        class Contact {
            String phone;
            Address address;
            Date since;
        }
    }

    interface Primitives {
        @Entity
        class Root extends Row {
            Size size;
        }

        @Embeddable
        class Size {
            @Column(nullable = true)
            int width;

            @Column(nullable = true)
            long height;
        }
    }

    interface ValidatingRecord {
        @Entity
        class Root extends Row {
            Span span;
        }

        @Embeddable
        record Span(Integer low, Integer high) {
            public Span {
                if (low == null || high == null || high != low + 1) {
                    throw new IllegalArgumentException("A span is half built");
                }
            }
        }
    }

    interface NestedRecords {
        @Entity
        class Root extends Row {
            Price price;
        }

        @Embeddable
        record Price(String note, Money money) {}

        @Embeddable
        record Money(BigDecimal amount, String currency) {}
    }

    interface WithReference {
        @Entity
        class Root extends Row {
            Posting posting;
        }

        @Embeddable
        class Posting {
            String note;

            @ManyToOne(fetch = LAZY)
            Office office;
        }

        @Entity
        class Office extends Row {}
    }

    interface WithCollection {
        @Entity
        class Root extends Row {
            Contact contact;
        }

        @Embeddable
        class Contact {
            String mail;

            @ElementCollection
            Set<String> phones;
        }
    }

    interface WithChildren {
        @Entity
        class Root extends Row {
            Family family;
        }

        @Embeddable
        class Family {
            String motto;

            @OneToMany(cascade = ALL, orphanRemoval = true)
            @JoinColumn(name = "root_id")
            List<Child> children;
        }

        @Entity
        class Child extends Row {}
    }
}
