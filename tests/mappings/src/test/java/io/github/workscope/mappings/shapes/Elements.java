package io.github.workscope.mappings.shapes;

import static jakarta.persistence.FetchType.EAGER;
import static jakarta.persistence.FetchType.LAZY;

import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKeyEnumerated;
import jakarta.persistence.MapKeyJoinColumn;
import jakarta.persistence.OrderColumn;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import org.hibernate.annotations.CollectionId;
import org.hibernate.annotations.CollectionIdJdbcTypeCode;
import org.hibernate.annotations.ListIndexBase;
import org.hibernate.annotations.SortNatural;
import org.hibernate.type.SqlTypes;

/** Collections of basic values and of embeddables. */
final class Elements {
    private Elements() {}

    enum Colour {
        RED,
        GREEN,
        BLUE,
        BLACK,
        WHITE
    }

    @Embeddable
    public static class Spot {
        String city;
        String street;
    }

    @Embeddable
    public record Point(Integer x, Integer y) {}

    interface WordSet {
        @Entity
        class Root extends Row {
            @ElementCollection
            Set<String> words;
        }
    }

    interface WordBag {
        @Entity
        class Root extends Row {
            @ElementCollection
            List<String> words;
        }
    }

    interface WordList {
        @Entity
        class Root extends Row {
            @ElementCollection
            @OrderColumn
            List<String> words;
        }
    }

    interface WordListFromOne {
        @Entity
        class Root extends Row {
            @ElementCollection(fetch = EAGER)
            @OrderColumn
            @ListIndexBase(1)
            List<String> words;
        }
    }

    interface WordsSorted {
        @Entity
        class Root extends Row {
            @ElementCollection
            @SortNatural
            SortedSet<String> words;
        }
    }

    interface WordMap {
        @Entity
        class Root extends Row {
            @ElementCollection
            Map<String, String> words;
        }
    }

    interface WordMapSorted {
        @Entity
        class Root extends Row {
            @ElementCollection
            @SortNatural
            SortedMap<Integer, String> words;
        }
    }

    interface WordArray {
        @Entity
        class Root extends Row {
            @ElementCollection
            @OrderColumn
            String[] words;
        }
    }

    interface NumberArray {
        @Entity
        class Root extends Row {
            @ElementCollection
            @OrderColumn
            int[] numbers;
        }
    }

    interface WordIdBag {
        @Entity
        class Root extends Row {
            @ElementCollection
            @CollectionId(column = @Column(name = "unstable_row"), generator = "sequence")
            @CollectionIdJdbcTypeCode(SqlTypes.BIGINT)
            Collection<String> words;
        }
    }

    interface EnumKeys {
        @Entity
        class Root extends Row {
            @ElementCollection
            @MapKeyEnumerated(EnumType.STRING)
            Map<Colour, BigDecimal> prices;
        }
    }

    interface EntityKeys {
        @Entity
        class Root extends Row {
            @ElementCollection
            @MapKeyJoinColumn(name = "product_id")
            Map<Product, Integer> amounts;
        }

        @Entity
        class Product extends Row {}
    }

    interface RecordKeys {
        @Entity
        class Root extends Row {
            @ElementCollection
            Map<Point, String> words;
        }
    }

    interface SpotSetWithoutEquals {
        @Entity
        class Root extends Row {
            @ElementCollection
            Set<Spot> spots;
        }
    }

    interface SpotBag {
        @Entity
        class Root extends Row {
            @ElementCollection
            List<Spot> spots;
        }
    }

    interface SpotList {
        @Entity
        class Root extends Row {
            @ElementCollection
            @OrderColumn
            List<Spot> spots;
        }
    }

    interface SpotMap {
        @Entity
        class Root extends Row {
            @ElementCollection
            Map<String, Spot> spots;
        }
    }

    interface RecordSet {
        @Entity
        class Root extends Row {
            @ElementCollection
            Set<Point> points;
        }
    }

    interface ElementsWithReference {
        @Entity
        class Root extends Row {
            @ElementCollection
            @OrderColumn
            List<Item> items;
        }

        @Embeddable
        class Item {
            String note;

            @ManyToOne(fetch = LAZY)
            Product product;
        }

        @Entity
        class Product extends Row {}
    }
}
