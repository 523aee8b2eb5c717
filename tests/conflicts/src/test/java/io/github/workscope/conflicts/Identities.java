package io.github.workscope.conflicts;

import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.springframework.data.jpa.repository.JpaRepository;

/** Entities that have, hold or depend on an IDENTITY id. */
final class Identities {

    private Identities() {}

    @Entity(name = "Employee")
    static class Employee extends IdentityRow {
        @ManyToOne
        Employee manager;

        @ElementCollection
        Set<String> skills = new HashSet<>();
    }

    interface Employees extends JpaRepository<Employee, Long> {
        List<Employee> findByManager(Employee manager);
    }

    @Entity(name = "Invoice")
    static class Invoice extends IdentityRow {
        @OneToMany(mappedBy = "invoice", cascade = CascadeType.ALL, orphanRemoval = true)
        List<Charge> charges = new ArrayList<>();

        Charge add(int place) {
            Charge charge = new Charge();
            charge.invoice = this;
            charge.place = place;
            charges.add(charge);
            return charge;
        }
    }

    @Entity(name = "Charge")
    @IdClass(ChargeId.class)
    static class Charge {
        @Id
        @ManyToOne
        Invoice invoice;

        @Id
        int place;
    }

    static class ChargeId implements Serializable {
        Long invoice;
        int place;

        @Override
        public boolean equals(Object other) {
            return other instanceof ChargeId id && Objects.equals(invoice, id.invoice) && place == id.place;
        }

        @Override
        public int hashCode() {
            return Objects.hash(invoice, place);
        }
    }

    interface Charges extends JpaRepository<Charge, ChargeId> {}

    @Entity(name = "Recipe")
    static class Recipe extends Row {
        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "recipe_id", nullable = false)
        List<Step> steps = new ArrayList<>();
    }

    @Entity(name = "Step")
    static class Step extends IdentityRow {}

    @Entity(name = "Book")
    static class Book extends Row {
        @OneToMany(mappedBy = "book", cascade = CascadeType.ALL, orphanRemoval = true)
        @OrderColumn(name = "place")
        List<Chapter> chapters = new ArrayList<>();

        void add(String chapterName) {
            Chapter chapter = new Chapter();
            chapter.name = chapterName;
            chapter.book = this;
            chapters.add(chapter);
        }
    }

    @Entity(name = "Chapter")
    static class Chapter extends IdentityRow {
        @ManyToOne
        Book book;
    }

    @Entity(name = "Car")
    static class Car extends IdentityRow {
        @OneToOne(mappedBy = "car", cascade = CascadeType.ALL, orphanRemoval = true)
        Motor motor;

        void fit(Motor fitted) {
            motor = fitted;
            fitted.car = this;
        }
    }

    @Entity(name = "Motor")
    static class Motor extends IdentityRow {
        @OneToOne
        Car car;
    }
}
