package io.github.workscope.tests.domain;

import jakarta.persistence.Basic;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import org.hibernate.annotations.CollectionId;
import org.hibernate.annotations.CollectionIdJdbcTypeCode;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.annotations.SortNatural;
import org.hibernate.type.SqlTypes;

/** One entity with every kind of mapping, and no version, so that a save must compare them all. */
@Entity
public class Everything {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    private String text = "text";

    @Basic(fetch = FetchType.LAZY)
    private String lazyText = "lazy";

    private byte[] bytes = {1, 2};
    private Date date = new Date(1_000_000);

    @JdbcTypeCode(SqlTypes.JSON)
    private Map<String, String> json = new HashMap<>(Map.of("a", "1"));

    @Embedded
    private Address address = new Address("city", "street");

    @Embedded
    private Money money = new Money(1, "EUR");

    @ManyToOne(fetch = FetchType.LAZY, cascade = CascadeType.PERSIST)
    private Part favourite = new Gear("favourite", 1);

    @OneToOne(fetch = FetchType.LAZY, cascade = CascadeType.ALL, orphanRemoval = true)
    private Part only = new Part("only");

    @ElementCollection
    private List<String> bag = new ArrayList<>(List.of("a", "a", "b"));

    @ElementCollection
    @OrderColumn
    private List<Address> list = new ArrayList<>(List.of(new Address("a", "1"), new Address("b", "2")));

    @ElementCollection
    @Column(name = "item")
    private Set<String> set = new HashSet<>(Set.of("a", "b"));

    @ElementCollection
    @SortNatural
    private SortedSet<String> sorted = new TreeSet<>(Set.of("a", "b"));

    @ElementCollection
    private Map<String, Integer> map = new HashMap<>(Map.of("a", 1, "b", 2));

    @ElementCollection
    @OrderColumn
    @Column(name = "item")
    private String[] array = {"a", "b"};

    @ElementCollection
    @CollectionId(column = @Column(name = "row_id"), generator = "increment")
    @CollectionIdJdbcTypeCode(Types.BIGINT)
    private Collection<String> idBag = new ArrayList<>(List.of("a", "b"));

    @ManyToMany(cascade = CascadeType.PERSIST)
    private Set<Part> shared = new HashSet<>(Set.of(new Part("shared")));

    @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
    @JoinColumn(name = "everything_id", nullable = false)
    @OrderColumn(name = "position", nullable = false)
    private List<Line> lines = new ArrayList<>(List.of(new Line("a"), new Line("b")));

    /** Everything that is stored, as text. */
    public String describe() {
        return List.of(
                        getText(),
                        getLazyText(),
                        Arrays.toString(getBytes()),
                        getDate().getTime(),
                        new TreeMap<>(getJson()),
                        String.valueOf(getAddress()),
                        getMoney(),
                        String.valueOf(getFavourite()),
                        String.valueOf(getOnly()),
                        inOrder(getBag()),
                        new ArrayList<>(getList()),
                        inOrder(getSet()),
                        new ArrayList<>(getSorted()),
                        new TreeMap<>(getMap()),
                        Arrays.toString(getArray()),
                        inOrder(getIdBag()),
                        inOrder(getShared()),
                        new ArrayList<>(getLines()))
                .toString();
    }

    private static List<String> inOrder(Collection<?> elements) {
        return elements.stream().map(Object::toString).sorted().toList();
    }

    public long getId() {
        return id;
    }

    public Date getDate() {
        return date;
    }

    public Map<String, String> getJson() {
        return json;
    }

    public List<Address> getList() {
        return list;
    }

    public SortedSet<String> getSorted() {
        return sorted;
    }

    public Map<String, Integer> getMap() {
        return map;
    }

    public Collection<String> getIdBag() {
        return idBag;
    }

    public Set<Part> getShared() {
        return shared;
    }

    public List<Line> getLines() {
        return lines;
    }

    public List<String> getBag() {
        return bag;
    }

    public void setBag(List<String> bag) {
        this.bag = bag;
    }

    public byte[] getBytes() {
        return bytes;
    }

    public String getText() {
        return text;
    }

    public void setText(String text) {
        this.text = text;
    }

    public String getLazyText() {
        return lazyText;
    }

    public void setLazyText(String lazyText) {
        this.lazyText = lazyText;
    }

    public Address getAddress() {
        return address;
    }

    public void setAddress(Address address) {
        this.address = address;
    }

    public Money getMoney() {
        return money;
    }

    public void setMoney(Money money) {
        this.money = money;
    }

    public Part getFavourite() {
        return favourite;
    }

    public void setFavourite(Part favourite) {
        this.favourite = favourite;
    }

    public Part getOnly() {
        return only;
    }

    public void setOnly(Part only) {
        this.only = only;
    }

    public Set<String> getSet() {
        return set;
    }

    public void setSet(Set<String> set) {
        this.set = set;
    }

    public String[] getArray() {
        return array;
    }

    public void setArray(String[] array) {
        this.array = array;
    }

    @Embeddable
    public record Money(int amount, String currency) {}

    @Embeddable
    public static class Address {
        private String city;
        private String street;

        protected Address() {}

        public Address(String city, String street) {
            this.city = city;
            this.street = street;
        }

        public String getCity() {
            return city;
        }

        public void setCity(String city) {
            this.city = city;
        }

        @Override
        public String toString() {
            return city + "/" + street;
        }
    }

    @Entity(name = "Part")
    @Inheritance(strategy = InheritanceType.JOINED)
    public static class Part {
        @Id
        @GeneratedValue
        private UUID id;

        private String name;

        protected Part() {}

        public Part(String name) {
            this.name = name;
        }

        public String getName() {
            return name;
        }

        public void setName(String name) {
            this.name = name;
        }

        public void wear() {}

        @Override
        public String toString() {
            return getName();
        }
    }

    @Entity(name = "Gear")
    public static class Gear extends Part {
        private int teeth;

        protected Gear() {}

        public Gear(String name, int teeth) {
            super(name);
            this.teeth = teeth;
        }

        @Override
        public void wear() {
            teeth--;
        }

        @Override
        public String toString() {
            return getName() + teeth;
        }
    }

    /** An entity with a composite id. */
    @Entity(name = "Line")
    public static class Line {
        @EmbeddedId
        private Key key;

        private String text;

        protected Line() {}

        public Line(String text) {
            this.key = new Key(UUID.randomUUID(), 1);
            this.text = text;
        }

        public String getText() {
            return text;
        }

        public void setText(String text) {
            this.text = text;
        }

        @Override
        public String toString() {
            return text;
        }
    }

    @Embeddable
    public record Key(UUID book, int page) {}
}
