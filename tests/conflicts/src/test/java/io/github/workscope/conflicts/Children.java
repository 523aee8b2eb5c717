package io.github.workscope.conflicts;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hibernate.annotations.OnDelete;
import org.hibernate.annotations.OnDeleteAction;
import org.hibernate.annotations.SoftDelete;
import org.springframework.data.jpa.repository.JpaRepository;

/** Parents and their children, with ids from sequences. */
final class Children {

    private Children() {}

    @Entity(name = "Checklist")
    static class Checklist extends VersionedRow {
        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "checklist_id", nullable = false)
        @OrderColumn(name = "place", nullable = false)
        List<Item> items = new ArrayList<>();

        Checklist add(String... names) {
            for (String itemName : names) {
                items.add(named(itemName, new Item()));
            }
            return this;
        }
    }

    @Entity(name = "Item")
    static class Item extends VersionedRow {
        boolean ticked;
    }

    @Entity(name = "Basket")
    static class Basket extends Row {
        @OneToMany(mappedBy = "basket", cascade = CascadeType.ALL, orphanRemoval = true)
        List<Line> lines = new ArrayList<>();

        Line add(Line line) {
            line.basket = this;
            lines.add(line);
            return line;
        }

        void remove(Line line) {
            line.basket = null;
            lines.remove(line);
        }
    }

    /** Its name is its product's. */
    @Entity(name = "Line")
    @Table(uniqueConstraints = @UniqueConstraint(columnNames = {"basket_id", "name"}))
    static class Line extends Row {
        @ManyToOne
        Basket basket;

        int quantity = 1;
    }

    interface Lines extends JpaRepository<Line, Long> {}

    @Entity(name = "Topic")
    static class Topic extends Row {
        @ManyToOne
        Topic parent;

        @ManyToOne
        Topic related;

        @OneToMany(mappedBy = "parent", cascade = CascadeType.ALL, orphanRemoval = true)
        List<Topic> children = new ArrayList<>();

        Topic moveTo(Topic next) {
            if (parent != null) {
                parent.children.remove(this);
            }
            parent = next;
            if (next != null) {
                next.children.add(this);
            }
            return this;
        }
    }

    @Entity(name = "Folder")
    static class Folder extends VersionedRow {
        @OneToMany(mappedBy = "folder", cascade = CascadeType.ALL)
        @OnDelete(action = OnDeleteAction.CASCADE)
        List<Sheet> sheets = new ArrayList<>();

        void add(String sheetName) {
            Sheet sheet = named(sheetName, new Sheet());
            sheet.folder = this;
            sheets.add(sheet);
        }
    }

    @Entity(name = "Sheet")
    static class Sheet extends Row {
        @ManyToOne
        Folder folder;
    }

    @Entity(name = "Album")
    @SoftDelete
    static class Album extends VersionedRow {
        @OneToMany(mappedBy = "album", cascade = CascadeType.ALL)
        List<Photo> photos = new ArrayList<>();

        void add(String photoName) {
            Photo photo = named(photoName, new Photo());
            photo.album = this;
            photos.add(photo);
        }
    }

    @Entity(name = "Photo")
    @SoftDelete
    static class Photo extends Row {
        @ManyToOne
        Album album;
    }

    @Entity(name = "Customer")
    static class Customer extends VersionedRow {
        @OneToOne(mappedBy = "customer", cascade = CascadeType.ALL, orphanRemoval = true)
        Passport passport;
    }

    @Entity(name = "Passport")
    static class Passport {
        @Id
        Long id;

        @MapsId
        @OneToOne
        @JoinColumn(name = "id")
        Customer customer;

        String name = "loaded";
    }

    @Entity(name = "Desk")
    static class Desk extends VersionedRow {
        @OneToOne(cascade = CascadeType.ALL)
        Lamp lamp;

        Desk with(Lamp next) {
            if (lamp != null) {
                lamp.desk = null;
            }
            lamp = next;
            if (next != null) {
                next.desk = this;
            }
            return this;
        }
    }

    @Entity(name = "Lamp")
    static class Lamp extends VersionedRow {
        @OneToOne(mappedBy = "lamp")
        Desk desk;
    }

    @Entity(name = "Ledger")
    static class Ledger extends Row {
        @OneToMany(mappedBy = "ledger", cascade = CascadeType.ALL, orphanRemoval = true)
        Set<Posting> postings = new HashSet<>();

        Posting add(String postingName) {
            Posting posting = named(postingName, new Posting());
            posting.ledger = this;
            postings.add(posting);
            return posting;
        }
    }

    /** It is equal to any other of its name, and cascades to its parent. */
    @Entity(name = "Posting")
    static class Posting extends Row {
        @ManyToOne(cascade = CascadeType.PERSIST)
        Ledger ledger;

        @Override
        public boolean equals(Object other) {
            return other instanceof Posting posting && name.equals(posting.name);
        }

        @Override
        public int hashCode() {
            return name.hashCode();
        }
    }

    @Entity(name = "Category")
    @Table(uniqueConstraints = @UniqueConstraint(columnNames = "name"))
    static class Category extends Row {}

    @Entity(name = "Product")
    static class Product extends Row {
        @ManyToOne
        @OnDelete(action = OnDeleteAction.CASCADE)
        Category category;
    }
}
